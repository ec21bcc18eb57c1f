-- R7RS 7.2.4. The procedures from less to cwv. dynamicwind is in Scheme.Dynamic-Points.

module Scheme.Procedures where

open import Agda.Builtin.Char using (primCharEquality)
open import Agda.Builtin.String using (primStringEquality)
open import Model.Equality
open import Model.Integer
open import Model.Store
open import Scheme.Domain-Notation
open import Scheme.Domain-Equations
open import Scheme.Summands
open import Scheme.Auxiliary-Functions
open import Scheme.Dynamic-Points

less : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
less = twoarg λ ϵ₁ ϵ₂ ω κ →
  (ϵ₁ ∈𝐑 ∧ ϵ₂ ∈𝐑) ⟶ send (truth (lift₂ _<ᶻ_ (ϵ₁ |𝐑) (ϵ₂ |𝐑))) κ ,
    wrong "non-numeric argument to <"

-- The report has only add. The other two follow it.
add subtract multiply : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
add = twoarg λ ϵ₁ ϵ₂ ω κ →
  (ϵ₁ ∈𝐑 ∧ ϵ₂ ∈𝐑) ⟶ send (lift₂ _+ᶻ_ (ϵ₁ |𝐑) (ϵ₂ |𝐑) 𝐑-in-𝐄) κ ,
    wrong "non-numeric argument to +"

subtract = twoarg λ ϵ₁ ϵ₂ ω κ →
  (ϵ₁ ∈𝐑 ∧ ϵ₂ ∈𝐑) ⟶ send (lift₂ _-ᶻ_ (ϵ₁ |𝐑) (ϵ₂ |𝐑) 𝐑-in-𝐄) κ ,
    wrong "non-numeric argument to -"

multiply = twoarg λ ϵ₁ ϵ₂ ω κ →
  (ϵ₁ ∈𝐑 ∧ ϵ₂ ∈𝐑) ⟶ send (lift₂ _*ᶻ_ (ϵ₁ |𝐑) (ϵ₂ |𝐑) 𝐑-in-𝐄) κ ,
    wrong "non-numeric argument to *"

-- Slip: the report binds an ω that the type does not have.
car-internal cdr-internal : 𝐄 → 𝐊 → 𝐂
car-internal = λ ϵ κ → hold ((ϵ |𝐄𝐩) ↓₁) κ
cdr-internal = λ ϵ κ → hold ((ϵ |𝐄𝐩) ↓₂) κ

car cdr : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
car = onearg λ ϵ ω κ → (ϵ ∈𝐄𝐩) ⟶ car-internal ϵ κ , wrong "non-pair argument to car"
cdr = onearg λ ϵ ω κ → (ϵ ∈𝐄𝐩) ⟶ cdr-internal ϵ κ , wrong "non-pair argument to cdr"

setcar : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
setcar = twoarg λ ϵ₁ ϵ₂ ω κ →
  (ϵ₁ ∈𝐄𝐩) ⟶
    (((ϵ₁ |𝐄𝐩) ↓₃) ⟶ assign ((ϵ₁ |𝐄𝐩) ↓₁) ϵ₂ (send unspecified-in-𝐄 κ) ,
       wrong "immutable argument to set-car!") ,
    wrong "non-pair argument to set-car!"

-- Where the report has dots, vectors and strings are compared by their locations.
eqv : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
eqv = twoarg λ ϵ₁ ϵ₂ ω κ →
  (ϵ₁ ∈𝐌 ∧ ϵ₂ ∈𝐌)   ⟶ send (truth (lift₂ same-misc (ϵ₁ |𝐌) (ϵ₂ |𝐌))) κ ,
  (ϵ₁ ∈𝐐 ∧ ϵ₂ ∈𝐐)   ⟶ send (truth (lift₂ primStringEquality (ϵ₁ |𝐐) (ϵ₂ |𝐐))) κ ,
  (ϵ₁ ∈𝐇 ∧ ϵ₂ ∈𝐇)   ⟶ send (truth (lift₂ primCharEquality (ϵ₁ |𝐇) (ϵ₂ |𝐇))) κ ,
  (ϵ₁ ∈𝐑 ∧ ϵ₂ ∈𝐑)   ⟶ send (truth (lift₂ _==ᶻ_ (ϵ₁ |𝐑) (ϵ₂ |𝐑))) κ ,
  (ϵ₁ ∈𝐄𝐩 ∧ ϵ₂ ∈𝐄𝐩) ⟶
    send ((λ (p₁ p₂ : 𝐄𝐩) → truth (((p₁ ↓₁) ==ᴸ (p₂ ↓₁)) ∧ ((p₁ ↓₂) ==ᴸ (p₂ ↓₂))))
          (ϵ₁ |𝐄𝐩) (ϵ₂ |𝐄𝐩)) κ ,
  (ϵ₁ ∈𝐄𝐯 ∧ ϵ₂ ∈𝐄𝐯) ⟶ send (truth (same-locations ((ϵ₁ |𝐄𝐯) ↓1) ((ϵ₂ |𝐄𝐯) ↓1))) κ ,
  (ϵ₁ ∈𝐄𝐬 ∧ ϵ₂ ∈𝐄𝐬) ⟶ send (truth (same-locations ((ϵ₁ |𝐄𝐬) ↓1) ((ϵ₂ |𝐄𝐬) ↓1))) κ ,
  (ϵ₁ ∈𝐅 ∧ ϵ₂ ∈𝐅)   ⟶ send (truth ((▻ (ϵ₁ |𝐅) ↓1) ==ᴸ (▻ (ϵ₂ |𝐅) ↓1))) κ ,
    send (false -in-𝐄) κ

-- Slip: the report passes valueslist the sequence that cdr-internal sends, and not its one member.
{-# TERMINATING #-}
valueslist : 𝐄 → 𝐊 → 𝐂
valueslist = λ ϵ κ →
  (ϵ ∈𝐄𝐩) ⟶
    cdr-internal ϵ (single λ ϵ′ → valueslist ϵ′
      (◅ λ ϵ⋆ → car-internal ϵ (single λ ϵ → ▻ κ (⟨ ϵ ⟩ § ϵ⋆)))) ,
  (ϵ is null) ⟶ ▻ κ ⟨⟩ ,
    wrong "non-list argument to values-list"

apply : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
apply = twoarg λ ϵ₁ ϵ₂ ω κ →
  (ϵ₁ ∈𝐅) ⟶ valueslist ϵ₂ (◅ λ ϵ⋆ → applicate ϵ₁ ϵ⋆ ω κ) ,
    wrong "bad procedure argument to apply"

cwcc : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
cwcc = onearg λ ϵ ω κ →
  (ϵ ∈𝐅) ⟶
    (◅ λ σ →
      (new σ ∈𝐋) ⟶
        ▻ (applicate ϵ ⟨ ◅ (new σ |𝐋 , λ ϵ⋆ ω′ κ′ → travel ω′ ω (▻ κ ϵ⋆)) 𝐅-in-𝐄 ⟩ ω κ)
          (update (new σ |𝐋) unspecified-in-𝐄 σ) ,
        ▻ (wrong "out of memory") σ) ,
    wrong "bad procedure argument"

values : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
values = λ ϵ⋆ ω κ → ▻ κ ϵ⋆

-- Slip: the report omits the last κ.
cwv : 𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂
cwv = twoarg λ ϵ₁ ϵ₂ ω κ → applicate ϵ₁ ⟨⟩ ω (◅ λ ϵ⋆ → applicate ϵ₂ ϵ⋆ ω κ)
