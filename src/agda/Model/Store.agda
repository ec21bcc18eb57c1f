-- The implementation-dependent side of stores: what the publication's postulates are defined by.

module Model.Store where

open import Model.Trie
open import Scheme.Domain-Notation
open import Scheme.Domain-Equations
open import Scheme.Summands

open Meter

private
  unused : 𝐄 × 𝐓
  unused = (undefined -in-𝐄 , η false)

  store-of : Trie (𝐄 × 𝐓) → Meter → 𝐒
  store-of cells = store (get unused cells ♯) cells

empty-store : 𝐒
empty-store =
  store-of empty record { first = 0 ; next = 0 ; limit = nothing ; fuel = 0 ; winds = 0 }

next-location : 𝐒 → Loc
next-location σ = next (meter σ)

-- Locations are given out in order, so writing to the next one is what takes it.
write-cell : 𝐒 → 𝐄 × 𝐓 → Loc → 𝐒
write-cell (store _ cells m) z a =
  if a == next m then store-of (set unused cells a z) (record m { next = suc a })
  else store-of (set unused cells a z) m

_[_/_]′ : 𝐒 → (𝐄 × 𝐓) → 𝐋 → 𝐒
σ [ z / α ]′ = (write-cell σ z ♯) α

-- Begins the run: what is in the store so far does not count.
start-meter : (fuel : ℕ) (limit : Maybe ℕ) → 𝐒 → 𝐒
start-meter n l (store contents cells m) =
  store contents cells (record m { first = next m ; limit = l ; fuel = n })

locations-used : 𝐒 → ℕ
locations-used σ = next (meter σ) ∸ first (meter σ)

has-room : 𝐒 → Bool
has-room σ with limit (meter σ)
... | nothing = true
... | just n  = locations-used σ < n

new : 𝐒 → 𝕃 (𝐋 + 𝐗)
new = λ σ → η (if has-room σ then inj₁ (η (next-location σ)) else inj₂ (η "error"))

wrong : String → 𝐂
wrong = λ x → ◅ λ σ → went-wrong (locations-used σ) x

-- Continues with θ for one unit of fuel, or ends the run if there is none.
spend : 𝐂 → 𝐂
spend θ = ◅ λ where
  (store contents cells m) →
    if fuel m == 0 then out-of-fuel
    else ▻ θ (store contents cells (record m { fuel = pred (fuel m) }))

-- Continues with a number that the run has not had before, and that is not zero. It takes no location.
fresh-serial : (ℕ → 𝐂) → 𝐂
fresh-serial ψ = ◅ λ where
  (store contents cells m) →
    ▻ (ψ (suc (winds m))) (store contents cells (record m { winds = suc (winds m) }))
