-- The data on a line of text. Only what `write` produces is read: no comments, no folding of case.

module Model.Read where

open import Agda.Builtin.Char using (primCharToNat; primIsSpace)
open import Agda.Builtin.String using (primStringToList; primStringFromList)
open import Model.Integer
open import Model.Library
open import Scheme.Abstract-Syntax using (Con); open Con

private
  data Token : Set where
    open-list open-vector close dot apostrophe bad : Token
    atom : Con → Token

  natural : List Char → Maybe ℕ
  natural []       = nothing
  natural (c ∷ cs) = digits 0 (c ∷ cs) where
    digits : ℕ → List Char → Maybe ℕ
    digits n []       = just n
    digits n (c ∷ cs) = let code = primCharToNat c in
      if 47 < code && code < 58 then digits (n *ᴺ 10 +ᴺ (code ∸ 48)) cs else nothing

  integer : List Char → Maybe ℤ
  integer ('-' ∷ cs) = natural cs >>= just ∘ minus
  integer ('+' ∷ cs) = natural cs >>= just ∘ pos
  integer cs         = natural cs >>= just ∘ pos

  after-hash : String → Token
  after-hash "t"            = atom true
  after-hash "f"            = atom false
  after-hash "!undefined"   = atom undefined
  after-hash "!unspecified" = atom unspecified
  after-hash "\\space"      = atom (character ' ')
  after-hash "\\newline"    = atom (character '\n')
  after-hash _              = bad

  classify : List Char → Token
  classify ('.' ∷ [])            = dot
  classify ('#' ∷ '\\' ∷ c ∷ []) = atom (character c)
  classify ('#' ∷ cs)            = after-hash (primStringFromList cs)
  classify cs with integer cs
  ... | just i  = atom (number i)
  ... | nothing = atom (symbol (primStringFromList cs))

  -- The first list of `word` and `quoted` is what has been read of the token, backwards.
  tokens      : List Char → List Token
  word quoted : List Char → List Char → List Token

  tokens []                    = []
  tokens ('(' ∷ cs)            = open-list ∷ tokens cs
  tokens (')' ∷ cs)            = close ∷ tokens cs
  tokens ('\'' ∷ cs)           = apostrophe ∷ tokens cs
  tokens ('"' ∷ cs)            = quoted [] cs
  tokens ('#' ∷ '(' ∷ cs)      = open-vector ∷ tokens cs
  tokens ('#' ∷ '\\' ∷ c ∷ cs) = word (c ∷ '\\' ∷ '#' ∷ []) cs
  tokens (c ∷ cs)              = if primIsSpace c then tokens cs else word (c ∷ []) cs

  word seen []         = classify (reverse seen) ∷ []
  word seen ('(' ∷ cs) = classify (reverse seen) ∷ open-list ∷ tokens cs
  word seen (')' ∷ cs) = classify (reverse seen) ∷ close ∷ tokens cs
  word seen (c ∷ cs)   =
    if primIsSpace c then classify (reverse seen) ∷ tokens cs else word (c ∷ seen) cs

  quoted seen []              = bad ∷ []
  quoted seen ('"' ∷ cs)      = atom (string (primStringFromList (reverse seen))) ∷ tokens cs
  quoted seen ('\\' ∷ c ∷ cs) = quoted (c ∷ seen) cs
  quoted seen (c ∷ cs)        = quoted (c ∷ seen) cs

  Parser : Set → Set
  Parser A = List Token → Maybe (A × List Token)

  -- Each call consumes a token, which the checker cannot see.
  {-# TERMINATING #-}
  datum list-tail : Parser Con
  vector-tail     : Parser (List Con)

  datum (atom K ∷ ts)      = just (K , ts)
  datum (open-list ∷ ts)   = list-tail ts
  datum (open-vector ∷ ts) = vector-tail ts >>= λ (Ks , ts) → just (vector Ks , ts)
  datum (apostrophe ∷ ts)  = datum ts >>= λ (K , ts) → just (pair (symbol "quote") (pair K null) , ts)
  datum _                  = nothing

  list-tail (close ∷ ts) = just (null , ts)
  list-tail ts = datum ts >>= λ where
    (K₁ , dot ∷ ts) → datum ts >>= λ where
      (K₂ , close ∷ ts) → just (pair K₁ K₂ , ts)
      _                 → nothing
    (K₁ , ts) → list-tail ts >>= λ (K₂ , ts) → just (pair K₁ K₂ , ts)

  vector-tail (close ∷ ts) = just ([] , ts)
  vector-tail ts = datum ts >>= λ (K , ts) → vector-tail ts >>= λ (Ks , ts) → just (K ∷ Ks , ts)

read-line : String → Maybe (List Con)
read-line line = vector-tail (tokens (primStringToList line) ++ close ∷ []) >>= λ where
  (Ks , []) → just Ks
  _         → nothing
