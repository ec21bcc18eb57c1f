-- R7RS 7.2.3. Semantic functions

module Scheme.Semantic-Functions where

open import Model.Constants
open import Model.Equality
open import Model.Store
open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax
open import Scheme.Domain-Equations
open import Scheme.Summands
open import Scheme.Auxiliary-Functions

-- The recursion passes through permute, so it is not structural.
{-# TERMINATING #-}
ℰ⟦_⟧  : Exp → 𝐔 → 𝐏 → 𝐊 → 𝐂
ℰ⋆⟦_⟧ : Exp ⋆ → 𝐔 → 𝐏 → 𝐊 → 𝐂
𝒞⟦_⟧  : Com ⋆ → 𝐔 → 𝐏 → 𝐂 → 𝐂

ℰ⟦ con K ⟧ = λ ρ ω κ → send 𝒦⟦ K ⟧ κ

ℰ⟦ ide I ⟧ = λ ρ ω κ →
  hold (lookup ρ I) (single λ ϵ →
    (ϵ is undefined) ⟶ wrong "undefined variable" ,
      send ϵ κ)

ℰ⟦ ⦅ E₀ ␣ E⋆ ⦆ ⟧ = λ ρ ω κ →
  ℰ⋆⟦ permute (⟨ E₀ ⟩ § η E⋆) ⟧ ρ ω (◅ λ ϵ⋆ →
    (λ ϵ⋆ → applicate (ϵ⋆ ↓ 1) (ϵ⋆ † 1) ω κ) (unpermute ϵ⋆))

ℰ⟦ ⦅lambda␣⦅ I⋆ ⦆ Γ⋆ ␣ E₀ ⦆ ⟧ = λ ρ ω κ → ◅ λ σ →
  (new σ ∈𝐋) ⟶
    ▻ (send (◅ (new σ |𝐋 , λ ϵ⋆ ω′ κ′ →
                 (# ϵ⋆ ==⊥ #′ I⋆) ⟶
                   tievals
                     (λ α⋆ → (λ ρ′ → 𝒞⟦ η Γ⋆ ⟧ ρ′ ω′ (ℰ⟦ E₀ ⟧ ρ′ ω′ κ′)) (extends ρ (η I⋆) α⋆))
                     ϵ⋆ ,
                   wrong "wrong number of arguments") 𝐅-in-𝐄)
            κ)
      (update (new σ |𝐋) unspecified-in-𝐄 σ) ,
    ▻ (wrong "out of memory") σ

-- Slip: ω′ is passed to tievalsrest, which needs it.
ℰ⟦ ⦅lambda␣⦅ I⋆ · I ⦆ Γ⋆ ␣ E₀ ⦆ ⟧ = λ ρ ω κ → ◅ λ σ →
  (new σ ∈𝐋) ⟶
    ▻ (send (◅ (new σ |𝐋 , λ ϵ⋆ ω′ κ′ →
                 (# ϵ⋆ >=⊥ #′ I⋆) ⟶
                   tievalsrest
                     (λ α⋆ → (λ ρ′ → 𝒞⟦ η Γ⋆ ⟧ ρ′ ω′ (ℰ⟦ E₀ ⟧ ρ′ ω′ κ′))
                             (extends ρ (η I⋆ § ⟨ I ⟩) α⋆))
                     ϵ⋆ (η (#′ I⋆)) ω′ ,
                   wrong "too few arguments") 𝐅-in-𝐄)
            κ)
      (update (new σ |𝐋) unspecified-in-𝐄 σ) ,
    ▻ (wrong "out of memory") σ

ℰ⟦ ⦅lambda I ␣ Γ⋆ ␣ E₀ ⦆ ⟧ = ℰ⟦ ⦅lambda␣⦅ (0 , []) · I ⦆ Γ⋆ ␣ E₀ ⦆ ⟧

ℰ⟦ ⦅if E₀ ␣ E₁ ␣ E₂ ⦆ ⟧ = λ ρ ω κ →
  ℰ⟦ E₀ ⟧ ρ ω (single λ ϵ → truish ϵ ⟶ ℰ⟦ E₁ ⟧ ρ ω κ , ℰ⟦ E₂ ⟧ ρ ω κ)

ℰ⟦ ⦅if E₀ ␣ E₁ ⦆ ⟧ = λ ρ ω κ →
  ℰ⟦ E₀ ⟧ ρ ω (single λ ϵ → truish ϵ ⟶ ℰ⟦ E₁ ⟧ ρ ω κ , send unspecified-in-𝐄 κ)

ℰ⟦ ⦅set! I ␣ E ⦆ ⟧ = λ ρ ω κ →
  ℰ⟦ E ⟧ ρ ω (single λ ϵ → assign (lookup ρ I) ϵ (send unspecified-in-𝐄 κ))

-- The report's two clauses for each of these are the two arms.
ℰ⋆⟦ E⋆ ⟧ = λ ρ ω κ →
  (# E⋆ ==⊥ 0) ⟶ ▻ κ ⟨⟩ ,
    ℰ⟦ E⋆ ↓ 1 ⟧ ρ ω (single λ ϵ₀ → ℰ⋆⟦ E⋆ † 1 ⟧ ρ ω (◅ λ ϵ⋆ → ▻ κ (⟨ ϵ₀ ⟩ § ϵ⋆)))

𝒞⟦ Γ⋆ ⟧ = λ ρ ω θ →
  (# Γ⋆ ==⊥ 0) ⟶ θ ,
    ℰ⟦ Γ⋆ ↓ 1 ⟧ ρ ω (◅ λ ϵ⋆ → 𝒞⟦ Γ⋆ † 1 ⟧ ρ ω θ)
