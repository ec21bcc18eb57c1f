-- From a datum to the abstract syntax of 7.2.1.

module Model.Parse where

open import Model.Equality using (_==ᴵ_)
open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax

private
  infixr 5 _∙_
  pattern _∙_ K₁ K₂ = pair K₁ K₂

  _∈_ : Ide → List Ide → Bool
  I ∈ []        = false
  I ∈ (I′ ∷ Is) = if I ==ᴵ I′ then true else I ∈ Is

  -- The required formals and the rest formal, all distinct. The list has those seen, backwards.
  formals : List Ide → Con → Maybe (List Ide × Maybe Ide)
  formals seen null           = just (reverse seen , nothing)
  formals seen (symbol I)     = if I ∈ seen then nothing else just (reverse seen , just I)
  formals seen (symbol I ∙ K) = if I ∈ seen then nothing else formals (I ∷ seen) K
  formals seen _              = nothing

  lambda : List Ide → Maybe Ide → List Com × Exp → Exp
  lambda Is nothing  (Γs , E₀) = ⦅lambda␣⦅ from-list Is ⦆ from-list Γs ␣ E₀ ⦆
  lambda [] (just I) (Γs , E₀) = ⦅lambda I ␣ from-list Γs ␣ E₀ ⦆
  lambda Is (just I) (Γs , E₀) = ⦅lambda␣⦅ from-list Is · I ⦆ from-list Γs ␣ E₀ ⦆

  bind : List Ide → Maybe Ide → List Ide → List Ide
  bind Is nothing  bound = Is ++ bound
  bind Is (just I) bound = I ∷ Is ++ bound

  keyword : List Ide → Ide → Bool
  keyword bound I = I ∈ ("lambda" ∷ "if" ∷ "quote" ∷ "set!" ∷ []) && (if I ∈ bound then false else true)

  -- Each takes the variables in scope, because a variable hides the keyword of the same name.
  expression  : List Ide → Con → Maybe Exp
  special     : List Ide → Ide → Con → Maybe Exp
  call        : List Ide → Maybe Exp → Con → Maybe Exp
  expressions : List Ide → Con → Maybe (List Exp)
  body        : List Ide → Con → Maybe (List Com × Exp)

  expression bound (symbol I)     = if keyword bound I then nothing else just (ide I)
  expression bound (symbol I ∙ K) =
    if keyword bound I then special bound I K else call bound (just (ide I)) K
  expression bound (K₀ ∙ K)       = call bound (expression bound K₀) K
  expression bound null           = nothing
  expression bound (vector _)     = nothing
  expression bound K              = just (con K)

  special bound "quote" (K ∙ null) = just (con K)
  special bound "lambda" (K₀ ∙ K) =
    formals [] K₀ >>= λ (Is , rest) → body (bind Is rest bound) K >>= just ∘ lambda Is rest
  special bound "if" K = expressions bound K >>= λ where
    (E₀ ∷ E₁ ∷ E₂ ∷ []) → just ⦅if E₀ ␣ E₁ ␣ E₂ ⦆
    (E₀ ∷ E₁ ∷ [])      → just ⦅if E₀ ␣ E₁ ⦆
    _                   → nothing
  special bound "set!" K = expressions bound K >>= λ where
    (ide I ∷ E ∷ []) → just ⦅set! I ␣ E ⦆
    _                → nothing
  special _ _ _ = nothing

  call bound operator K = operator >>= λ E₀ → expressions bound K >>= λ Es → just ⦅ E₀ ␣ from-list Es ⦆

  expressions bound null     = just []
  expressions bound (K₀ ∙ K) = expression bound K₀ >>= λ E → expressions bound K >>= just ∘ (E ∷_)
  expressions bound _        = nothing

  body bound (K₀ ∙ null) = expression bound K₀ >>= λ E₀ → just ([] , E₀)
  body bound (K₀ ∙ K)    = expression bound K₀ >>= λ Γ → body bound K >>= λ (Γs , E₀) → just (Γ ∷ Γs , E₀)
  body bound _           = nothing

parse : Con → Maybe Exp
parse = expression []
