-- Finite maps from natural numbers. A store kept as a function, updated point by point, would make
-- every run quadratic.

module Model.Trie where

open import Agda.Builtin.Nat using (div-helper; mod-helper)
open import Agda.Builtin.Strict using (primForce)
open import Model.Library

-- Key 0 is at the root; key 1 + 2k is key k on the left, and key 2 + 2k is key k on the right.
data Trie (A : Set) : Set where
  empty : Trie A
  node  : A → Trie A → Trie A → Trie A

private
  half : ℕ → ℕ
  half n = div-helper 0 1 n 1

  even : ℕ → Bool
  even n = mod-helper 0 1 n 1 == 0

-- Both operations take the value that the keys have which were never set.
module _ {A : Set} (absent : A) where

  get : Trie A → ℕ → A
  get empty               _       = absent
  get (node a _ _)        zero    = a
  get (node _ left right) (suc n) = if even n then get left (half n) else get right (half n)

  -- The key halves at each step. The new path is forced, so that it does not keep the old one alive.
  {-# TERMINATING #-}
  set : Trie A → ℕ → A → Trie A
  set empty               n       a = set (node absent empty empty) n a
  set (node _ left right) zero    a = node a left right
  set (node b left right) (suc n) a =
    if even n then primForce (set left (half n) a) (λ left′ → node b left′ right)
    else primForce (set right (half n) a) (λ right′ → node b left right′)
