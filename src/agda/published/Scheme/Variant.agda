-- The `published` variant: this file takes the place of Scheme/Variant.agda.

module Scheme.Variant where

open import Agda.Builtin.Bool
open import Agda.Builtin.Nat

-- The comparison behind _>=⊥_, as published. It is false when m and n are equal, so a dotted
-- lambda refuses to be called with only its required arguments.
_at-least_ : Nat → Nat → Bool
m at-least n = n < m
