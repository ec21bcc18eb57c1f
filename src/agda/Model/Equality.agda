-- The comparisons that the reports take for granted.

module Model.Equality where

open import Agda.Builtin.String using (primStringEquality)
open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax using (Ide)
open import Scheme.Domain-Equations
open import Scheme.Summands

_==ᴵ_ : Ide → Ide → Bool
_==ᴵ_ = primStringEquality

_==ᴸ_ : 𝐋 → 𝐋 → 𝐓
η a ==ᴸ η a′ = η (a == a′)

lift₂ : (P → P → Q) → P +⊥ → P +⊥ → Q +⊥
lift₂ f (η p₁) (η p₂) = η (f p₁ p₂)

-- t ⟶ true , false
truth : 𝐓 → 𝐄
truth t = t ⟶ true -in-𝐄 , false -in-𝐄

same-misc : Misc → Misc → Bool
same-misc false       false       = true
same-misc true        true        = true
same-misc null        null        = true
same-misc undefined   undefined   = true
same-misc unspecified unspecified = true
same-misc _           _           = false

same-locations : 𝐋 ⋆ → 𝐋 ⋆ → 𝐓
same-locations = fix λ same-locations′ →
  λ α⋆₁ α⋆₂ →
    (# α⋆₁ ==⊥ 0) ⟶ (# α⋆₂ ==⊥ 0) ,
    (# α⋆₂ ==⊥ 0) ⟶ η false ,
      ((α⋆₁ ↓ 1) ==ᴸ (α⋆₂ ↓ 1)) ∧ same-locations′ (α⋆₁ † 1) (α⋆₂ † 1)

-- ϵ = false, ϵ = null and so on
_is_ : 𝐄 → Misc → 𝐓
ϵ is m = ϵ ∈𝐌 ∧ lift₂ same-misc (ϵ |𝐌) (η m)
