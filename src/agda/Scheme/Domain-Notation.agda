-- The notation of domain theory. A domain is an Agda type under lazy evaluation, where every type
-- has a least element: the computation that does not end.

module Scheme.Domain-Notation where

open import Model.Library public
open import Scheme.Variant

Predomain = Set
Domain    = Set

variable
  P Q : Predomain
  D   : Domain

{-# NON_TERMINATING #-}
⊥ : {D : Domain} → D
⊥ = ⊥

------------------------------------------------------------------------
-- Fixed points

-- The pragma is untrue in general. It lets the type checker unfold fix, which proofs by refl need.
{-# TERMINATING #-}
fix : (D → D) → D
fix f = f (fix f)

------------------------------------------------------------------------
-- Lifted domains

data 𝕃 (P : Predomain) : Domain where
  η : P → 𝕃 P

_♯ : (P → D) → (𝕃 P → D)
(f ♯) (η p) = f p

elim-♯-η : (f : P → D) (p : P) → (f ♯) (η p) ≡ f p
elim-♯-η f p = refl

------------------------------------------------------------------------
-- Flat domains

_+⊥ : Set → Domain
S +⊥ = 𝕃 S

_==⊥_ : ℕ +⊥ → ℕ → Bool +⊥
ν ==⊥ n = ((λ m → η (m == n)) ♯) ν

_>=⊥_ : ℕ +⊥ → ℕ → Bool +⊥
ν >=⊥ n = ((λ m → η (m at-least n)) ♯) ν

------------------------------------------------------------------------
-- Products

_↓1 : P × Q → P
_↓1 = fst

_↓2 : P × Q → Q
_↓2 = snd

------------------------------------------------------------------------
-- Finite sequences, as predomains: (n , p₁ , … , pₙ)

_⋆′ : Predomain → Predomain
P ⋆′ = Σ ℕ (P ^_)

#′ : P ⋆′ → ℕ
#′ (n , _) = n

_::′_ : P → P ⋆′ → P ⋆′
p ::′ (0     , ps) = (1 , p)
p ::′ (suc n , ps) = (suc (suc n) , p , ps)

_↓′_ : P ⋆′ → ℕ → 𝕃 P
(1           , p)      ↓′ 1           = η p
(suc (suc n) , p , ps) ↓′ 1           = η p
(suc (suc n) , p , ps) ↓′ suc (suc i) = (suc n , ps) ↓′ suc i
(_           , _)      ↓′ _           = ⊥

_†′_ : P ⋆′ → ℕ → 𝕃 (P ⋆′)
(1           , p)      †′ 1           = η (0 , [])
(suc (suc n) , p , ps) †′ 1           = η (suc n , ps)
(suc (suc n) , p , ps) †′ suc (suc i) = (suc n , ps) †′ suc i
(_           , _)      †′ _           = ⊥

_§′_ : P ⋆′ → P ⋆′ → P ⋆′
(0           , _)      §′ p⋆′ = p⋆′
(1           , p)      §′ p⋆′ = p ::′ p⋆′
(suc (suc n) , p , ps) §′ p⋆′ = p ::′ ((suc n , ps) §′ p⋆′)

-- Added: the way to and from Agda's lists, for reading programs and writing answers.
from-list : List P → P ⋆′
from-list = foldr _::′_ (0 , [])

to-list : P ⋆′ → List P
to-list (0           , _)      = []
to-list (1           , p)      = p ∷ []
to-list (suc (suc n) , p , ps) = p ∷ to-list (suc n , ps)

------------------------------------------------------------------------
-- Finite sequences, as domains

_⋆ : Domain → Domain
D ⋆ = 𝕃 (Σ ℕ (D ^_))

⟨⟩ : D ⋆
⟨⟩ = η (0 , [])

-- The published ⟨_⟩ takes a tuple of any length. This one takes one element.
⟨_⟩ : D → D ⋆
⟨ d ⟩ = η (1 , d)

# : D ⋆ → ℕ +⊥
# d⋆ = ((λ p⋆′ → η (#′ p⋆′)) ♯) d⋆

_§_ : D ⋆ → D ⋆ → D ⋆
d⋆₁ § d⋆₂ = ((λ p⋆′₁ → ((λ p⋆′₂ → η (p⋆′₁ §′ p⋆′₂)) ♯) d⋆₂) ♯) d⋆₁

_↓_ : D ⋆ → ℕ → D
d⋆ ↓ n = (id ♯) (((λ p⋆′ → p⋆′ ↓′ n) ♯) d⋆)

_†_ : D ⋆ → ℕ → D ⋆
d⋆ † n = (id ♯) (((λ p⋆′ → η (p⋆′ †′ n)) ♯) d⋆)

------------------------------------------------------------------------
-- McCarthy conditional

infixr 5 _⟶_,_
_⟶_,_ : Bool +⊥ → D → D → D
η true  ⟶ d₁ , d₂ = d₁
η false ⟶ d₁ , d₂ = d₂

true-cond : {d₁ d₂ : D} → (η true ⟶ d₁ , d₂) ≡ d₁
true-cond = refl

false-cond : {d₁ d₂ : D} → (η false ⟶ d₁ , d₂) ≡ d₂
false-cond = refl

-- Added: the report's conjunction.
infixr 6 _∧_
_∧_ : Bool +⊥ → Bool +⊥ → Bool +⊥
t₁ ∧ t₂ = t₁ ⟶ t₂ , η false
