-- R7RS 7.2.4. Equality of points, pathup and pathdown, repaired to agree with section 6.10.
-- The `published` variant replaces this file, and no other.

module Scheme.Paths where

open import Scheme.Domain-Notation
open import Scheme.Domain-Equations

-- Slip: each entry to dynamic-wind's thunk is an extent of its own.
_==ᴾ_ : 𝐏 → 𝐏 → 𝐓
ω₁ ==ᴾ ω₂ = η (serial ω₁ == serial ω₂)

-- Slip: an after thunk runs at the parent of its point.
{-# TERMINATING #-}
pathup : 𝐏 → 𝐏 → (𝐏 × 𝐅) ⋆
pathup = λ ω₁ ω₂ →
  (ω₁ ==ᴾ ω₂) ⟶ ⟨⟩ ,
    (⟨ (ω₁ |𝐅×𝐅×𝐏) ↓₃ , (ω₁ |𝐅×𝐅×𝐏) ↓₂ ⟩ § pathup ((ω₁ |𝐅×𝐅×𝐏) ↓₃) ω₂)

-- Slip: so does a before thunk.
{-# TERMINATING #-}
pathdown : 𝐏 → 𝐏 → (𝐏 × 𝐅) ⋆
pathdown = λ ω₁ ω₂ →
  (ω₁ ==ᴾ ω₂) ⟶ ⟨⟩ ,
    (pathdown ω₁ ((ω₂ |𝐅×𝐅×𝐏) ↓₃) § ⟨ (ω₂ |𝐅×𝐅×𝐏) ↓₃ , (ω₂ |𝐅×𝐅×𝐏) ↓₁ ⟩)
