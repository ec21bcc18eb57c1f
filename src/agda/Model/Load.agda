-- The initial environment and store of a program: the procedures, its constants, and a location for
-- each variable that it might assign without binding it.

module Model.Load where

open import Agda.Builtin.String using (primStringToList)
open import Model.Constants
open import Model.Dialect
open import Model.Equality
open import Model.Store
open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax
open import Scheme.Domain-Equations
open import Scheme.Summands
open import Scheme.Auxiliary-Functions
open import Scheme.Procedures

private
  procedures : List (Ide × Behaviour)
  procedures =
    further-procedures ++
    ("call-with-values" , cwv) ∷ ("values" , values) ∷ ("call-with-current-continuation" , cwcc) ∷
    ("apply" , apply) ∷ ("eqv?" , eqv) ∷ ("set-car!" , setcar) ∷ ("*" , multiply) ∷
    ("cdr" , cdr) ∷ ("car" , car) ∷ ("list" , list) ∷ ("cons" , cons) ∷
    ("<" , less) ∷ ("-" , subtract) ∷ ("+" , add) ∷ []

  -- A step of loading passes its result on, with the environment and store so far.
  Loader : Set → Set → Set
  Loader D P = (P → 𝐔 → 𝐒 → D) → 𝐔 → 𝐒 → D

  place : 𝐄 → Loader D Loc
  place ϵ then ρ σ = then (next-location σ) ρ (update (η (next-location σ)) ϵ σ)

  each : (P → Loader D Q) → List P → Loader D (List Q)
  each load []       then = then []
  each load (p ∷ ps) then = load p λ q → each load ps λ qs → then (q ∷ qs)

  define : Ide → 𝐄 → Loader D ⊤
  define I ϵ then = place ϵ λ a ρ → then tt (ρ [ η a / I ])

  define-procedure : Ide × Behaviour → Loader D ⊤
  define-procedure (I , f) then = place unspecified-in-𝐄 λ a → define I (◅ (η a , f) 𝐅-in-𝐄) then

  -- Every variable that nothing defines shares this location, which holds undefined for ever.
  nowhere : 𝐋
  nowhere = η 0

  make-assignable : Ide → Loader D ⊤
  make-assignable I then ρ =
    (lookup ρ I ==ᴸ nowhere) ⟶ define I (undefined -in-𝐄) then ρ , then tt ρ

  -- The recursion is structural, but through `each`, where the checker does not follow it.
  {-# TERMINATING #-}
  load-con  : Con → Loader D Con
  place-con : Con → Loader D Loc
  place-con K then = load-con K λ K′ → place 𝒦⟦ K′ ⟧ then

  load-con (pair K₁ K₂) then = place-con K₁ λ a₁ → place-con K₂ λ a₂ → then (pair-at a₁ a₂)
  load-con (vector Ks)  then = each place-con Ks (then ∘ vector-at)
  load-con (string s)   then = each (place-con ∘ character) (primStringToList s) (then ∘ string-at)
  load-con K            then = then K

  {-# TERMINATING #-}
  load-exp  : Exp → Loader D Exp
  load-exps : Exp ⋆′ → Loader D (Exp ⋆′)
  load-exps E⋆ then = each load-exp (to-list E⋆) (then ∘ from-list)

  load-exp (con K) then = load-con K (then ∘ con)
  load-exp (ide I) then = then (ide I)
  load-exp ⦅ E₀ ␣ E⋆ ⦆ then =
    load-exp E₀ λ E₀ → load-exps E⋆ λ E⋆ → then ⦅ E₀ ␣ E⋆ ⦆
  load-exp ⦅lambda␣⦅ I⋆ ⦆ Γ⋆ ␣ E₀ ⦆ then =
    load-exps Γ⋆ λ Γ⋆ → load-exp E₀ λ E₀ → then ⦅lambda␣⦅ I⋆ ⦆ Γ⋆ ␣ E₀ ⦆
  load-exp ⦅lambda␣⦅ I⋆ · I ⦆ Γ⋆ ␣ E₀ ⦆ then =
    load-exps Γ⋆ λ Γ⋆ → load-exp E₀ λ E₀ → then ⦅lambda␣⦅ I⋆ · I ⦆ Γ⋆ ␣ E₀ ⦆
  load-exp ⦅lambda I ␣ Γ⋆ ␣ E₀ ⦆ then =
    load-exps Γ⋆ λ Γ⋆ → load-exp E₀ λ E₀ → then ⦅lambda I ␣ Γ⋆ ␣ E₀ ⦆
  load-exp ⦅if E₀ ␣ E₁ ␣ E₂ ⦆ then =
    load-exp E₀ λ E₀ → load-exp E₁ λ E₁ → load-exp E₂ λ E₂ → then ⦅if E₀ ␣ E₁ ␣ E₂ ⦆
  load-exp ⦅if E₀ ␣ E₁ ⦆ then =
    load-exp E₀ λ E₀ → load-exp E₁ λ E₁ → then ⦅if E₀ ␣ E₁ ⦆
  load-exp ⦅set! I ␣ E ⦆ then =
    make-assignable I λ _ → load-exp E λ E → then ⦅set! I ␣ E ⦆

  initial : 𝐔 × 𝐒
  initial =
    each define-procedure procedures (λ _ → _,_)
      (◅ λ _ → nowhere) (update nowhere (undefined -in-𝐄) empty-store)

load : Exp → (Exp → 𝐔 → 𝐒 → 𝐀) → 𝐀
load E then = load-exp E then (initial ↓1) (initial ↓2)
