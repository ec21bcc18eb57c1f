-- R7RS 7.2.4. Auxiliary functions, as far as cons. `wrong` and `new` are in Model.Store.
-- An equation that refers to itself does so here too, and a TERMINATING pragma stands for its `fix`.

module Scheme.Auxiliary-Functions where

open import Model.Equality
open import Model.Store
open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax using (Ide; Exp)
open import Scheme.Domain-Equations
open import Scheme.Summands

_[_/_] : 𝐔 → 𝐋 → Ide → 𝐔
ρ [ α / I ] = ◅ λ I′ → η (I ==ᴵ I′) ⟶ α , ▻ ρ I′

lookup : 𝐔 → Ide → 𝐋
lookup = λ ρ I → ▻ ρ I

{-# TERMINATING #-}
extends : 𝐔 → Ide ⋆ → 𝐋 ⋆ → 𝐔
extends = λ ρ I⋆ α⋆ →
  (# I⋆ ==⊥ 0) ⟶ ρ ,
    extends (ρ [ α⋆ ↓ 1 / I⋆ ↓ 1 ]) (I⋆ † 1) (α⋆ † 1)

send : 𝐄 → 𝐊 → 𝐂
send = λ ϵ κ → ▻ κ ⟨ ϵ ⟩

single : (𝐄 → 𝐂) → 𝐊
single = λ ψ → ◅ λ ϵ⋆ →
  (# ϵ⋆ ==⊥ 1) ⟶ ψ (ϵ⋆ ↓ 1) ,
    wrong "wrong number of return values"

hold : 𝐋 → 𝐊 → 𝐂
hold = λ α κ → ◅ λ σ → ▻ (send (▻ σ α ↓1) κ) σ

update : 𝐋 → 𝐄 → 𝐒 → 𝐒
update = λ α ϵ σ → σ [ (ϵ , η true) / α ]′

assign : 𝐋 → 𝐄 → 𝐂 → 𝐂
assign = λ α ϵ θ → ◅ λ σ → ▻ θ (update α ϵ σ)

{-# TERMINATING #-}
tievals : (𝐋 ⋆ → 𝐂) → 𝐄 ⋆ → 𝐂
tievals = λ ψ ϵ⋆ → ◅ λ σ →
  (# ϵ⋆ ==⊥ 0) ⟶ ▻ (ψ ⟨⟩) σ ,
  (new σ ∈𝐋) ⟶
    ▻ (tievals (λ α⋆ → ψ (⟨ new σ |𝐋 ⟩ § α⋆)) (ϵ⋆ † 1)) (update (new σ |𝐋) (ϵ⋆ ↓ 1) σ) ,
    ▻ (wrong "out of memory") σ

{-# TERMINATING #-}
dropfirst : D ⋆ → 𝐍 → D ⋆
dropfirst = λ l n → (n ==⊥ 0) ⟶ l , dropfirst (l † 1) (lift₂ _∸_ n (η 1))

{-# TERMINATING #-}
takefirst : D ⋆ → 𝐍 → D ⋆
takefirst = λ l n → (n ==⊥ 0) ⟶ ⟨⟩ , (⟨ l ↓ 1 ⟩ § takefirst (l † 1) (lift₂ _∸_ n (η 1)))

truish : 𝐄 → 𝐓
truish = λ ϵ → (ϵ is false) ⟶ η false , η true

-- The operator first, and then the operands from the left.
permute : Exp ⋆ → Exp ⋆
permute = id

unpermute : 𝐄 ⋆ → 𝐄 ⋆
unpermute = id

-- `spend` is added, so that every run ends.
applicate : 𝐄 → 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
applicate = λ ϵ ϵ⋆ ω κ → spend (
  (ϵ ∈𝐅) ⟶ (▻ (ϵ |𝐅) ↓2) ϵ⋆ ω κ ,
    wrong "bad procedure")

onearg : (𝐄 → 𝐏 → 𝐊 → 𝐂) → (𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂)
onearg = λ ζ ϵ⋆ ω κ →
  (# ϵ⋆ ==⊥ 1) ⟶ ζ (ϵ⋆ ↓ 1) ω κ ,
    wrong "wrong number of arguments"

twoarg : (𝐄 → 𝐄 → 𝐏 → 𝐊 → 𝐂) → (𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂)
twoarg = λ ζ ϵ⋆ ω κ →
  (# ϵ⋆ ==⊥ 2) ⟶ ζ (ϵ⋆ ↓ 1) (ϵ⋆ ↓ 2) ω κ ,
    wrong "wrong number of arguments"

threearg : (𝐄 → 𝐄 → 𝐄 → 𝐏 → 𝐊 → 𝐂) → (𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂)
threearg = λ ζ ϵ⋆ ω κ →
  (# ϵ⋆ ==⊥ 3) ⟶ ζ (ϵ⋆ ↓ 1) (ϵ⋆ ↓ 2) (ϵ⋆ ↓ 3) ω κ ,
    wrong "wrong number of arguments"

-- Slip: the report binds κ before ω.
cons : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
cons = twoarg λ ϵ₁ ϵ₂ ω κ → ◅ λ σ →
  (new σ ∈𝐋) ⟶
    (λ σ′ →
      (new σ′ ∈𝐋) ⟶
        ▻ (send ((new σ |𝐋 , new σ′ |𝐋 , η true) 𝐄𝐩-in-𝐄) κ) (update (new σ′ |𝐋) ϵ₂ σ′) ,
        ▻ (wrong "out of memory") σ′)
    (update (new σ |𝐋) ϵ₁ σ) ,
    ▻ (wrong "out of memory") σ

-- Slip: the report passes ω neither to list nor to cons.
{-# TERMINATING #-}
list : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
list = λ ϵ⋆ ω κ →
  (# ϵ⋆ ==⊥ 0) ⟶ send (null -in-𝐄) κ ,
    list (ϵ⋆ † 1) ω
      (single λ ϵ → cons (⟨ ϵ⋆ ↓ 1 ⟩ § ⟨ ϵ ⟩) ω κ)

-- Slip: the report's tievalsrest has no ω to pass to list.
tievalsrest : (𝐋 ⋆ → 𝐂) → 𝐄 ⋆ → 𝐍 → 𝐏 → 𝐂
tievalsrest = λ ψ ϵ⋆ ν ω → list (dropfirst ϵ⋆ ν) ω
  (single λ ϵ → tievals ψ (takefirst ϵ⋆ ν § ⟨ ϵ ⟩))
