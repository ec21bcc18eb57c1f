-- The procedures of 7.2.4 that the publication leaves out, from the report's equations.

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

less : 𝐄 ⋆ → 𝐊 → 𝐂
less = twoarg λ ϵ₁ ϵ₂ κ →
  (ϵ₁ ∈𝐑 ∧ ϵ₂ ∈𝐑) ⟶ send (truth (lift₂ _<ᶻ_ (ϵ₁ |𝐑) (ϵ₂ |𝐑))) κ ,
    wrong "non-numeric argument to <"

add : 𝐄 ⋆ → 𝐊 → 𝐂
add = twoarg λ ϵ₁ ϵ₂ κ →
  (ϵ₁ ∈𝐑 ∧ ϵ₂ ∈𝐑) ⟶ send (lift₂ _+ᶻ_ (ϵ₁ |𝐑) (ϵ₂ |𝐑) 𝐑-in-𝐄) κ ,
    wrong "non-numeric argument to +"

-- The next two are not in the report. They follow add.
subtract : 𝐄 ⋆ → 𝐊 → 𝐂
subtract = twoarg λ ϵ₁ ϵ₂ κ →
  (ϵ₁ ∈𝐑 ∧ ϵ₂ ∈𝐑) ⟶ send (lift₂ _-ᶻ_ (ϵ₁ |𝐑) (ϵ₂ |𝐑) 𝐑-in-𝐄) κ ,
    wrong "non-numeric argument to -"

multiply : 𝐄 ⋆ → 𝐊 → 𝐂
multiply = twoarg λ ϵ₁ ϵ₂ κ →
  (ϵ₁ ∈𝐑 ∧ ϵ₂ ∈𝐑) ⟶ send (lift₂ _*ᶻ_ (ϵ₁ |𝐑) (ϵ₂ |𝐑) 𝐑-in-𝐄) κ ,
    wrong "non-numeric argument to *"

car : 𝐄 ⋆ → 𝐊 → 𝐂
car = onearg λ ϵ κ →
  (ϵ ∈𝐄𝐩) ⟶ hold ((ϵ |𝐄𝐩) ↓1) κ ,
    wrong "non-pair argument to car"

cdr : 𝐄 ⋆ → 𝐊 → 𝐂
cdr = onearg λ ϵ κ →
  (ϵ ∈𝐄𝐩) ⟶ hold (((ϵ |𝐄𝐩) ↓2) ↓1) κ ,
    wrong "non-pair argument to cdr"

setcar : 𝐄 ⋆ → 𝐊 → 𝐂
setcar = twoarg λ ϵ₁ ϵ₂ κ →
  (ϵ₁ ∈𝐄𝐩) ⟶
    ((((ϵ₁ |𝐄𝐩) ↓2) ↓2) ⟶ assign ((ϵ₁ |𝐄𝐩) ↓1) ϵ₂ (send unspecified-in-𝐄 κ) ,
       wrong "immutable argument to set-car!") ,
    wrong "non-pair argument to set-car!"

-- The report has dots for vectors and strings. Like pairs, they are compared by their locations.
eqv : 𝐄 ⋆ → 𝐊 → 𝐂
eqv = twoarg λ ϵ₁ ϵ₂ κ →
  (ϵ₁ ∈𝐌 ∧ ϵ₂ ∈𝐌) ⟶ send (truth (lift₂ same-misc (ϵ₁ |𝐌) (ϵ₂ |𝐌))) κ ,
  (ϵ₁ ∈𝐐 ∧ ϵ₂ ∈𝐐) ⟶ send (truth (lift₂ primStringEquality (ϵ₁ |𝐐) (ϵ₂ |𝐐))) κ ,
  (ϵ₁ ∈𝐇 ∧ ϵ₂ ∈𝐇) ⟶ send (truth (lift₂ primCharEquality (ϵ₁ |𝐇) (ϵ₂ |𝐇))) κ ,
  (ϵ₁ ∈𝐑 ∧ ϵ₂ ∈𝐑) ⟶ send (truth (lift₂ _==ᶻ_ (ϵ₁ |𝐑) (ϵ₂ |𝐑))) κ ,
  (ϵ₁ ∈𝐄𝐩 ∧ ϵ₂ ∈𝐄𝐩) ⟶
    send ((λ (p₁ p₂ : 𝐄𝐩) → truth (((p₁ ↓1) ==ᴸ (p₂ ↓1)) ∧ (((p₁ ↓2) ↓1) ==ᴸ ((p₂ ↓2) ↓1))))
          (ϵ₁ |𝐄𝐩) (ϵ₂ |𝐄𝐩)) κ ,
  (ϵ₁ ∈𝐄𝐯 ∧ ϵ₂ ∈𝐄𝐯) ⟶ send (truth (same-locations ((ϵ₁ |𝐄𝐯) ↓1) ((ϵ₂ |𝐄𝐯) ↓1))) κ ,
  (ϵ₁ ∈𝐄𝐬 ∧ ϵ₂ ∈𝐄𝐬) ⟶ send (truth (same-locations ((ϵ₁ |𝐄𝐬) ↓1) ((ϵ₂ |𝐄𝐬) ↓1))) κ ,
  (ϵ₁ ∈𝐅 ∧ ϵ₂ ∈𝐅) ⟶ send (truth ((▻ (ϵ₁ |𝐅) ↓1) ==ᴸ (▻ (ϵ₂ |𝐅) ↓1))) κ ,
    send (false -in-𝐄) κ

valueslist : 𝐄 ⋆ → 𝐊 → 𝐂
valueslist = fix λ valueslist′ →
  onearg λ ϵ κ →
    (ϵ ∈𝐄𝐩) ⟶
      cdr ⟨ ϵ ⟩ (◅ λ ϵ⋆ →
        valueslist′ ϵ⋆ (◅ λ ϵ⋆ →
          car ⟨ ϵ ⟩ (single λ ϵ → ▻ κ (⟨ ϵ ⟩ § ϵ⋆)))) ,
    (ϵ is null) ⟶ ▻ κ ⟨⟩ ,
      wrong "non-list argument to values-list"

apply : 𝐄 ⋆ → 𝐊 → 𝐂
apply = twoarg λ ϵ₁ ϵ₂ κ →
  (ϵ₁ ∈𝐅) ⟶ valueslist ⟨ ϵ₂ ⟩ (◅ λ ϵ⋆ → applicate ϵ₁ ϵ⋆ κ) ,
    wrong "bad procedure argument to apply"

cwcc : 𝐄 ⋆ → 𝐊 → 𝐂
cwcc = onearg λ ϵ κ →
  (ϵ ∈𝐅) ⟶
    (◅ λ σ →
      (new σ ∈𝐋) ⟶
        ▻ (applicate ϵ ⟨ ◅ (new σ |𝐋 , λ ϵ⋆ κ′ → ▻ κ ϵ⋆) 𝐅-in-𝐄 ⟩ κ)
          (update (new σ |𝐋) unspecified-in-𝐄 σ) ,
        ▻ (wrong "out of memory") σ) ,
    wrong "bad procedure argument"

values : 𝐄 ⋆ → 𝐊 → 𝐂
values = λ ϵ⋆ κ → ▻ κ ϵ⋆

-- The report omits the last κ, without which the equation is ill typed.
cwv : 𝐄 ⋆ → 𝐊 → 𝐂
cwv = twoarg λ ϵ₁ ϵ₂ κ → applicate ϵ₁ ⟨⟩ (◅ λ ϵ⋆ → applicate ϵ₂ ϵ⋆ κ)
