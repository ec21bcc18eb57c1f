-- What the publication takes from Agda's standard library, over Agda.Builtin alone.

module Model.Library where

open import Agda.Builtin.Bool public
open import Agda.Builtin.Char public using (Char)
open import Agda.Builtin.Equality public
open import Agda.Builtin.List public
open import Agda.Builtin.Maybe public
open import Agda.Builtin.Nat public
  using (zero; suc; _==_; _<_) renaming (Nat to ℕ; _+_ to _+ᴺ_; _-_ to _∸_; _*_ to _*ᴺ_)
open import Agda.Builtin.String public using (String)
open import Agda.Builtin.Unit public

private variable
  A B C : Set

id : A → A
id a = a

infixr 9 _∘_
_∘_ : (B → C) → (A → B) → A → C
(g ∘ f) a = g (f a)

infix 0 if_then_else_
if_then_else_ : Bool → A → A → A
if true  then a else _ = a
if false then _ else b = b
{-# INLINE if_then_else_ #-}

infixr 3 _&&_
_&&_ : Bool → Bool → Bool
true  && b = b
false && _ = false

pred : ℕ → ℕ
pred n = n ∸ 1

-- The built-in Σ has universe levels, which are slow to infer for every comma of a program.
infixr 4 _,_
record Σ (A : Set) (B : A → Set) : Set where
  constructor _,_
  field
    fst : A
    snd : B fst
open Σ public

infixr 2 _×_
_×_ : Set → Set → Set
A × B = Σ A λ _ → B

infixr 1 _+_
data _+_ (A B : Set) : Set where
  inj₁ : A → A + B
  inj₂ : B → A + B

[_,_] : (A → C) → (B → C) → A + B → C
[ f , _ ] (inj₁ a) = f a
[ _ , g ] (inj₂ b) = g b

-- A ^ n is the product of n copies of A.
data Empty-Tuple : Set where
  [] : Empty-Tuple

_^_ : Set → ℕ → Set
A ^ 0           = Empty-Tuple
A ^ 1           = A
A ^ suc (suc n) = A × A ^ suc n

foldr : (A → B → B) → B → List A → B
foldr f b []       = b
foldr f b (a ∷ as) = f a (foldr f b as)

map : (A → B) → List A → List B
map f = foldr (λ a bs → f a ∷ bs) []

infixr 5 _++_
_++_ : List A → List A → List A
as ++ bs = foldr _∷_ bs as

reverse : List A → List A
reverse = onto [] where
  onto : List A → List A → List A
  onto done []       = done
  onto done (a ∷ as) = onto (a ∷ done) as

infixl 1 _>>=_
_>>=_ : Maybe A → (A → Maybe B) → Maybe B
just a  >>= f = f a
nothing >>= _ = nothing
