-- What loading and running need to know of R5RS. The folder r7rs has a file that takes its place.

module Model.Dialect where

open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax
open import Scheme.Domain-Equations
open import Scheme.Semantic-Functions

Behaviour = 𝐄 ⋆ → 𝐊 → 𝐂

-- Besides those that both reports have.
further-procedures : List (Ide × Behaviour)
further-procedures = []

meaning : Exp → 𝐔 → 𝐊 → 𝐂
meaning = ℰ⟦_⟧
