-- R7RS 7.2.2. Domain equations

module Scheme.Domain-Equations where

open import Model.Answer public
open import Model.Integer using (ℤ)
open import Model.Trie using (Trie)
open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax using (Ide)

data Misc : Set where false true null undefined unspecified : Misc
data Root : Set where the-root : Root
Loc = ℕ

𝐋  = Loc +⊥    -- α  locations
𝐍  = ℕ +⊥      -- ν  natural numbers
𝐓  = Bool +⊥   --    booleans
𝐐  = String +⊥ --    symbols
𝐇  = Char +⊥   --    characters
𝐑  = ℤ +⊥      --    numbers
𝐄𝐩 = 𝐋 × 𝐋 × 𝐓 --    pairs
𝐄𝐯 = 𝐋 ⋆ × 𝐓   --    vectors
𝐄𝐬 = 𝐋 ⋆ × 𝐓   --    strings
𝐌  = Misc +⊥   --    miscellaneous
𝐗  = String +⊥ --    errors

-- ◅ and ▻ go between a recursive domain and the right side of its equation.
{-# NO_POSITIVITY_CHECK #-}
record 𝐅 : Domain -- ϕ  procedure values
record 𝐄 : Domain -- ϵ  expressed values
record 𝐒 : Domain -- σ  stores
record 𝐔 : Domain -- ρ  environments
record 𝐂 : Domain -- θ  command continuations
record 𝐊 : Domain -- κ  expression continuations
record 𝐏 : Domain -- ω  dynamic points

record 𝐅 where
  inductive; no-eta-equality; constructor ◅
  field ▻ : 𝐋 × (𝐄 ⋆ → 𝐏 → 𝐊 → 𝐂)

record 𝐄 where
  inductive; no-eta-equality; constructor ◅
  field ▻ : 𝕃 (𝐐 + 𝐇 + 𝐑 + 𝐄𝐩 + 𝐄𝐯 + 𝐄𝐬 + 𝐌 + 𝐅)

-- The last two fields belong to Model.Store.
record 𝐒 where
  inductive; no-eta-equality; pattern; constructor store
  field
    ▻     : 𝐋 → 𝐄 × 𝐓
    cells : Trie (𝐄 × 𝐓)
    meter : Meter

record 𝐔 where
  inductive; no-eta-equality; constructor ◅
  field ▻ : Ide → 𝐋

record 𝐂 where
  inductive; no-eta-equality; constructor ◅
  field ▻ : 𝐒 → 𝐀

record 𝐊 where
  inductive; no-eta-equality; constructor ◅
  field ▻ : 𝐄 ⋆ → 𝐂

-- Slip: the serial number is added, to tell apart two extents that have the same thunks and parent.
record 𝐏 where
  inductive; no-eta-equality; constructor point
  field
    ▻      : 𝕃 ((𝐅 × 𝐅 × 𝐏) + Root)
    serial : ℕ

open 𝐅 public
open 𝐄 public
open 𝐒 public
open 𝐔 public
open 𝐂 public
open 𝐊 public
open 𝐏 public

root : 𝐏
root = point (η (inj₂ the-root)) 0

_in-𝐏-as_ : 𝐅 × 𝐅 × 𝐏 → ℕ → 𝐏
extent in-𝐏-as n = point (η (inj₁ extent)) n

_is-root : 𝐏 → 𝐓
ω is-root = ([ (λ _ → η false) , (λ _ → η true) ] ♯) (▻ ω)

_|𝐅×𝐅×𝐏 : 𝐏 → 𝐅 × 𝐅 × 𝐏
ω |𝐅×𝐅×𝐏 = ([ id , (λ _ → ⊥) ] ♯) (▻ ω)

-- The members of a triple
_↓₁ : {A B C : Domain} → A × B × C → A
t ↓₁ = t ↓1

_↓₂ : {A B C : Domain} → A × B × C → B
t ↓₂ = (t ↓2) ↓1

_↓₃ : {A B C : Domain} → A × B × C → C
t ↓₃ = (t ↓2) ↓2
