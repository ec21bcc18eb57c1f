-- 7.2.2. Domain equations

module Scheme.Domain-Equations where

open import Model.Answer public
open import Model.Integer using (ℤ)
open import Model.Trie using (Trie)
open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax using (Ide)

Loc = ℕ
𝐋   = Loc +⊥      -- locations
𝐍   = ℕ +⊥        -- natural numbers
𝐓   = Bool +⊥     -- booleans
𝐐   = String +⊥   -- symbols
𝐇   = Char +⊥     -- characters
𝐑   = ℤ +⊥        -- numbers
𝐄𝐩  = 𝐋 × 𝐋 × 𝐓   -- pairs
𝐄𝐯  = 𝐋 ⋆ × 𝐓     -- vectors
𝐄𝐬  = 𝐋 ⋆ × 𝐓     -- strings
data Misc : Set where false true null undefined unspecified : Misc
𝐌   = Misc +⊥     -- miscellaneous
𝐗   = String +⊥   -- errors

-- Each recursive domain is a record whose constructor ◅ and field ▻ are the two directions of the
-- published isomorphism.
{-# NO_POSITIVITY_CHECK #-}
record 𝐅 : Domain -- procedure values
record 𝐄 : Domain -- expressed values
record 𝐒 : Domain -- stores
record 𝐂 : Domain -- command continuations
record 𝐊 : Domain -- expression continuations

record 𝐅 where
  inductive; no-eta-equality; constructor ◅
  field ▻ : 𝐋 × (𝐄 ⋆ → 𝐊 → 𝐂)

record 𝐄 where
  inductive; no-eta-equality; constructor ◅
  field ▻ : 𝕃 (𝐐 + 𝐇 + 𝐑 + 𝐄𝐩 + 𝐄𝐯 + 𝐄𝐬 + 𝐌 + 𝐅)

-- A store is not any function, so it has no ◅. Its ▻ is always the look-up in its cells.
record 𝐒 where
  inductive; no-eta-equality; pattern; constructor store
  field
    ▻     : 𝐋 → 𝐄 × 𝐓
    cells : Trie (𝐄 × 𝐓)
    meter : Meter

record 𝐂 where
  inductive; no-eta-equality; constructor ◅
  field ▻ : 𝐒 → 𝐀

record 𝐊 where
  inductive; no-eta-equality; constructor ◅
  field ▻ : 𝐄 ⋆ → 𝐂

record 𝐔 : Domain where -- environments
  no-eta-equality; constructor ◅
  field ▻ : Ide → 𝐋

open 𝐅 public
open 𝐄 public
open 𝐒 public
open 𝐂 public
open 𝐊 public
open 𝐔 public
