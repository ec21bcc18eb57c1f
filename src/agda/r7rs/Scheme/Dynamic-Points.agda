-- R7RS 7.2.4. From travel to dynamicwind. pathup and pathdown are in Scheme.Paths.

module Scheme.Dynamic-Points where

open import Model.Equality
open import Model.Store
open import Scheme.Domain-Notation
open import Scheme.Domain-Equations
open import Scheme.Summands
open import Scheme.Auxiliary-Functions
open import Scheme.Paths

-- A set of points is a list without repeats.
private
  𝒫𝐏 = List 𝐏

  such-that : 𝒫𝐏 → (𝐏 → 𝐓) → 𝒫𝐏
  such-that ωs holds = foldr (λ ω rest → holds ω ⟶ (ω ∷ rest) , rest) [] ωs

  for-all : 𝒫𝐏 → (𝐏 → 𝐓) → 𝐓
  for-all ωs holds = foldr (λ ω rest → holds ω ∧ rest) (η true) ωs

  _∈_ : 𝐏 → 𝒫𝐏 → 𝐓
  ω ∈ ωs = foldr (λ ω′ rest → (ω ==ᴾ ω′) ⟶ η true , rest) (η false) ωs

  _∩_ : 𝒫𝐏 → 𝒫𝐏 → 𝒫𝐏
  ωs₁ ∩ ωs₂ = such-that ωs₁ (_∈ ωs₂)

  the-only-element-of : 𝒫𝐏 → 𝐏
  the-only-element-of (ω ∷ []) = ω
  the-only-element-of _        = ⊥

{-# TERMINATING #-}
pointdepth : 𝐏 → 𝐍
pointdepth = λ ω → (ω is-root) ⟶ η 0 , lift₂ _+ᴺ_ (η 1) (pointdepth ((ω |𝐅×𝐅×𝐏) ↓₃))

{-# TERMINATING #-}
ancestors : 𝐏 → 𝒫𝐏
ancestors = λ ω → (ω is-root) ⟶ (ω ∷ []) , (ω ∷ ancestors ((ω |𝐅×𝐅×𝐏) ↓₃))

commonancest : 𝐏 → 𝐏 → 𝐏
commonancest = λ ω₁ ω₂ → the-only-element-of (deepest (ancestors ω₁ ∩ ancestors ω₂)) where
  deepest : 𝒫𝐏 → 𝒫𝐏
  deepest common = such-that common λ ω′ → for-all common λ ω″ →
    ((pointdepth ω′ >=⊥_) ♯) (pointdepth ω″)

-- Slip: the report applies the member of 𝐅, which is a pair. applicate projects it, and spends fuel.
{-# TERMINATING #-}
travelpath : (𝐏 × 𝐅) ⋆ → 𝐂 → 𝐂
travelpath = λ π⋆ θ →
  (# π⋆ ==⊥ 0) ⟶ θ ,
    applicate (((π⋆ ↓ 1) ↓2) 𝐅-in-𝐄) ⟨⟩ ((π⋆ ↓ 1) ↓1)
      (◅ λ ϵ⋆ → travelpath (π⋆ † 1) θ)

travel : 𝐏 → 𝐏 → 𝐂 → 𝐂
travel = λ ω₁ ω₂ →
  travelpath (pathup ω₁ (commonancest ω₁ ω₂) § pathdown (commonancest ω₁ ω₂) ω₂)

-- Slip: fresh-serial is added, for the equality of points.
dynamicwind : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
dynamicwind = threearg λ ϵ₁ ϵ₂ ϵ₃ ω κ →
  (ϵ₁ ∈𝐅 ∧ ϵ₂ ∈𝐅 ∧ ϵ₃ ∈𝐅) ⟶
    applicate ϵ₁ ⟨⟩ ω (◅ λ ζ⋆ → fresh-serial λ n →
      applicate ϵ₂ ⟨⟩ ((ϵ₁ |𝐅 , ϵ₃ |𝐅 , ω) in-𝐏-as n) (◅ λ ϵ⋆ →
        applicate ϵ₃ ⟨⟩ ω (◅ λ ζ⋆ → ▻ κ ϵ⋆))) ,
    wrong "bad procedure argument"
