-- The `report` variant. The `published` variant replaces this file, and no other.

module Scheme.Variant where

open import Agda.Builtin.Bool
open import Agda.Builtin.Nat

-- The comparison behind _>=⊥_, which is the report's ≥.
_at-least_ : Nat → Nat → Bool
m at-least n = n < suc m
