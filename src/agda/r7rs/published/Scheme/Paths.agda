-- R7RS 7.2.4. Equality of points, pathup and pathdown, as printed.

module Scheme.Paths where

open import Model.Equality
open import Scheme.Domain-Notation
open import Scheme.Domain-Equations

-- Points are triples, equal if their members are. Functions cannot be compared, but no location is
-- given out twice, so two procedures are equal just when their locations are.
{-# TERMINATING #-}
_==ᴾ_ : 𝐏 → 𝐏 → 𝐓
ω₁ ==ᴾ ω₂ =
  (ω₁ is-root) ⟶ (ω₂ is-root) ,
  (ω₂ is-root) ⟶ η false ,
    same-members (ω₁ |𝐅×𝐅×𝐏) (ω₂ |𝐅×𝐅×𝐏)
  where
  same-members : 𝐅 × 𝐅 × 𝐏 → 𝐅 × 𝐅 × 𝐏 → 𝐓
  same-members (before , after , parent) (before′ , after′ , parent′) =
    ((▻ before ↓1) ==ᴸ (▻ before′ ↓1)) ∧ ((▻ after ↓1) ==ᴸ (▻ after′ ↓1)) ∧ (parent ==ᴾ parent′)

{-# TERMINATING #-}
pathup : 𝐏 → 𝐏 → (𝐏 × 𝐅) ⋆
pathup = λ ω₁ ω₂ →
  (ω₁ ==ᴾ ω₂) ⟶ ⟨⟩ ,
    (⟨ ω₁ , (ω₁ |𝐅×𝐅×𝐏) ↓₂ ⟩ § pathup ((ω₁ |𝐅×𝐅×𝐏) ↓₃) ω₂)

{-# TERMINATING #-}
pathdown : 𝐏 → 𝐏 → (𝐏 × 𝐅) ⋆
pathdown = λ ω₁ ω₂ →
  (ω₁ ==ᴾ ω₂) ⟶ ⟨⟩ ,
    (pathdown ω₁ ((ω₂ |𝐅×𝐅×𝐏) ↓₃) § ⟨ ω₂ , (ω₂ |𝐅×𝐅×𝐏) ↓₁ ⟩)
