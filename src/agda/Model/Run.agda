-- The answer of a whole program. A file of proofs imports this module alone.

module Model.Run where

open import Model.Integer public using (pos; minus)
open import Model.Library public using (_≡_; refl; _,_; []; _∷_; ℕ; Maybe; just; nothing)
open import Scheme.Abstract-Syntax public
open import Scheme.Domain-Equations public using (𝐀; ok; went-wrong; out-of-fuel)

open import Model.Dialect
open import Model.Load
open import Model.Store
open import Model.Write
open import Scheme.Domain-Equations using (𝐊; ◅; ▻)

private
  finish : 𝐊
  finish = ◅ λ ϵ⋆ → ◅ λ σ → ok (locations-used σ) (write-values σ ϵ⋆)

-- Runs with so many applications, and with so many locations if there is a limit.
run : (fuel : ℕ) (locations : Maybe ℕ) → Exp → 𝐀
run fuel locations E = load E λ E′ ρ σ → ▻ (meaning E′ ρ finish) (start-meter fuel locations σ)
