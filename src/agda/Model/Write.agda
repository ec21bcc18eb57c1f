-- Values as `write` shows them. Text is built from its end, so each function takes what follows it.

module Model.Write where

open import Agda.Builtin.Int using (primShowInteger)
open import Agda.Builtin.String using (primStringToList; primStringFromList)
open import Model.Store
open import Scheme.Domain-Notation
open import Scheme.Domain-Equations
open import Scheme.Summands

private
  Text = List Char

  -- Fails on a cyclic value.
  Writer = Text → Maybe Text

  text : String → Writer
  text s rest = just (primStringToList s ++ rest)

  infixr 5 _⊕_
  _⊕_ : Writer → Writer → Writer
  (first ⊕ second) rest = second rest >>= first

  spaced : List Writer → Writer
  spaced []       = just
  spaced (w ∷ []) = w
  spaced (w ∷ ws) = w ⊕ text " " ⊕ spaced ws

  misc : Misc → String
  misc false       = "#f"
  misc true        = "#t"
  misc null        = "()"
  misc undefined   = "#!undefined"
  misc unspecified = "#!unspecified"

  character-name : Char → String
  character-name ' '  = "space"
  character-name '\n' = "newline"
  character-name h    = primStringFromList (h ∷ [])

  in-string : Char → Text → Text
  in-string '"'  rest = '\\' ∷ '"' ∷ rest
  in-string '\\' rest = '\\' ∷ '\\' ∷ rest
  in-string h    rest = h ∷ rest

  module _ (σ : 𝐒) where
    contents : 𝐋 ⋆ → List 𝐄
    contents (η α⋆) = map (λ α → ▻ σ α ↓1) (to-list α⋆)

    -- The number bounds the length of a path through the store.
    value after-car : ℕ → 𝐄 → Writer
    elements : ℕ → 𝐄𝐩 → Writer

    value zero    _ = λ _ → nothing
    value (suc n) ϵ with ▻ ϵ
    ... | η (inj-𝐐 (η q))     = text q
    ... | η (inj-𝐇 (η h))     = text "#\\" ⊕ text (character-name h)
    ... | η (inj-𝐑 (η r))     = text (primShowInteger r)
    ... | η (inj-𝐄𝐩 p)        = text "(" ⊕ elements n p
    ... | η (inj-𝐄𝐯 (α⋆ , _)) = text "#(" ⊕ spaced (map (value n) (contents α⋆)) ⊕ text ")"
    ... | η (inj-𝐄𝐬 (α⋆ , _)) = λ rest →
      just ('"' ∷ foldr (λ ϵ → (in-string ♯) (ϵ |𝐇)) ('"' ∷ rest) (contents α⋆))
    ... | η (inj-𝐌 (η m))     = text (misc m)
    ... | η (inj-𝐅 _)         = text "#<procedure>"

    elements n (α₁ , α₂ , _) = value n (▻ σ α₁ ↓1) ⊕ after-car n (▻ σ α₂ ↓1)

    after-car zero    _ = λ _ → nothing
    after-car (suc n) ϵ with ▻ ϵ
    ... | η (inj-𝐌 (η null)) = text ")"
    ... | η (inj-𝐄𝐩 p)       = text " " ⊕ elements n p
    ... | _                  = text " . " ⊕ value n ϵ ⊕ text ")"

-- A path longer than the store has gone round a cycle.
write-values : 𝐒 → 𝐄 ⋆ → String
write-values σ (η ϵ⋆) with spaced (map (value σ (suc (next-location σ))) (to-list ϵ⋆)) []
... | just written = primStringFromList written
... | nothing      = "#<cycle>"
