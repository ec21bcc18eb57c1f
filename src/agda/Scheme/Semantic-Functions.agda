-- 7.2.3. Semantic functions

module Scheme.Semantic-Functions where

open import Model.Constants
open import Model.Store
open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax
open import Scheme.Domain-Equations
open import Scheme.Summands
open import Scheme.Auxiliary-Functions

ℰ⟦_⟧  : Exp → 𝐔 → 𝐊 → 𝐂
ℰ⋆⟦_⟧ : Exp ⋆′ → 𝐔 → 𝐊 → 𝐂
𝒞⋆⟦_⟧ : Com ⋆′ → 𝐔 → 𝐂 → 𝐂

ℰ⟦ con K ⟧ = λ ρ κ → send (𝒦⟦ K ⟧) κ

ℰ⟦ ide I ⟧ = λ ρ κ →
  hold (lookup ρ I) (single (λ ϵ →
    (misc-undefined ♯) (▻ ϵ) ⟶ wrong "undefined variable" ,
      send ϵ κ))

-- As published, there is no permute: the operator comes first, then the operands from the left.
ℰ⟦ ⦅ E₀ ␣ E⋆ ⦆ ⟧ = λ ρ κ →
  ℰ⟦ E₀ ⟧ ρ (single (λ ϵ₀ →
    ℰ⋆⟦ E⋆ ⟧ ρ (◅ λ ϵ⋆ →
      applicate ϵ₀ ϵ⋆ κ)))

ℰ⟦ ⦅lambda␣⦅ I⋆ ⦆ Γ⋆ ␣ E₀ ⦆ ⟧ = λ ρ κ → ◅ λ σ →
  (new σ ∈𝐋) ⟶
    ▻ (send (◅ ( (new σ |𝐋) ,
                 (λ ϵ⋆ κ′ →
                   (# ϵ⋆ ==⊥ #′ I⋆) ⟶
                     tievals
                       (λ α⋆ → (λ ρ′ → 𝒞⋆⟦ Γ⋆ ⟧ ρ′ (ℰ⟦ E₀ ⟧ ρ′ κ′))
                               (extends ρ I⋆ α⋆))
                       ϵ⋆ ,
                     wrong "wrong number of arguments")
               ) 𝐅-in-𝐄)
            κ)
      (update (new σ |𝐋) unspecified-in-𝐄 σ) ,
    ▻ (wrong "out of memory") σ

ℰ⟦ ⦅lambda␣⦅ I⋆ · I ⦆ Γ⋆ ␣ E₀ ⦆ ⟧ = λ ρ κ → ◅ λ σ →
  (new σ ∈𝐋) ⟶
    ▻ (send (◅ ( (new σ |𝐋) ,
                 (λ ϵ⋆ κ′ →
                   (# ϵ⋆ >=⊥ #′ I⋆) ⟶
                     tievalsrest
                       (λ α⋆ → (λ ρ′ → 𝒞⋆⟦ Γ⋆ ⟧ ρ′ (ℰ⟦ E₀ ⟧ ρ′ κ′))
                               (extends ρ (I⋆ §′ (1 , I)) α⋆))
                       ϵ⋆
                       (η (#′ I⋆)) ,
                     wrong "too few arguments")
               ) 𝐅-in-𝐄)
            κ)
      (update (new σ |𝐋) unspecified-in-𝐄 σ) ,
    ▻ (wrong "out of memory") σ

ℰ⟦ ⦅lambda I ␣ Γ⋆ ␣ E₀ ⦆ ⟧ = λ ρ κ → ◅ λ σ →
  (new σ ∈𝐋) ⟶
    ▻ (send (◅ ( (new σ |𝐋) ,
                 (λ ϵ⋆ κ′ →
                   tievalsrest
                     (λ α⋆ → (λ ρ′ → 𝒞⋆⟦ Γ⋆ ⟧ ρ′ (ℰ⟦ E₀ ⟧ ρ′ κ′))
                             (extends ρ (1 , I) α⋆))
                     ϵ⋆
                     (η 0))
               ) 𝐅-in-𝐄)
            κ)
      (update (new σ |𝐋) unspecified-in-𝐄 σ) ,
    ▻ (wrong "out of memory") σ

ℰ⟦ ⦅if E₀ ␣ E₁ ␣ E₂ ⦆ ⟧ = λ ρ κ →
  ℰ⟦ E₀ ⟧ ρ (single (λ ϵ →
    truish ϵ ⟶ ℰ⟦ E₁ ⟧ ρ κ ,
      ℰ⟦ E₂ ⟧ ρ κ))

ℰ⟦ ⦅if E₀ ␣ E₁ ⦆ ⟧ = λ ρ κ →
  ℰ⟦ E₀ ⟧ ρ (single (λ ϵ →
    truish ϵ ⟶ ℰ⟦ E₁ ⟧ ρ κ ,
      send unspecified-in-𝐄 κ))

ℰ⟦ ⦅set! I ␣ E ⦆ ⟧ = λ ρ κ →
  ℰ⟦ E ⟧ ρ (single (λ ϵ →
    assign (lookup ρ I) ϵ (send unspecified-in-𝐄 κ)))

ℰ⋆⟦ 0 , _ ⟧ = λ ρ κ → ▻ κ ⟨⟩

ℰ⋆⟦ 1 , E ⟧ = λ ρ κ →
  ℰ⟦ E ⟧ ρ (single (λ ϵ → ▻ κ ⟨ ϵ ⟩))

ℰ⋆⟦ suc (suc n) , E , Es ⟧ = λ ρ κ →
  ℰ⟦ E ⟧ ρ (single (λ ϵ₀ →
    ℰ⋆⟦ suc n , Es ⟧ ρ (◅ λ ϵ⋆ →
      ▻ κ (⟨ ϵ₀ ⟩ § ϵ⋆))))

𝒞⋆⟦ 0 , _ ⟧ = λ ρ θ → θ

𝒞⋆⟦ 1 , Γ ⟧ = λ ρ θ → ℰ⟦ Γ ⟧ ρ (◅ λ ϵ⋆ → θ)

𝒞⋆⟦ suc (suc n) , Γ , Γs ⟧ = λ ρ θ →
  ℰ⟦ Γ ⟧ ρ (◅ λ ϵ⋆ →
    𝒞⋆⟦ suc n , Γs ⟧ ρ θ)
