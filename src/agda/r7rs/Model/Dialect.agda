-- What loading and running need to know of R7RS.

module Model.Dialect where

open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax
open import Scheme.Domain-Equations
open import Scheme.Dynamic-Points
open import Scheme.Semantic-Functions

Behaviour = 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂

further-procedures : List (Ide × Behaviour)
further-procedures = ("dynamic-wind" , dynamicwind) ∷ []

-- The report does not say where a program starts. No other point exists before it runs.
meaning : Exp → 𝐔 → 𝐊 → 𝐂
meaning E ρ = ℰ⟦ E ⟧ ρ root
