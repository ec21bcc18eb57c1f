-- 7.2.2. Domain equations

module Scheme.Domain-Equations where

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

-- Answers. The number is how many locations the run took from `new`.
data 𝐀 : Domain where
  ok          : ℕ → String → 𝐀 -- the values, as `write` shows them
  went-wrong  : ℕ → String → 𝐀 -- the report's phrase
  out-of-fuel : 𝐀

-- What `new` and `applicate` need to know of a store, besides its contents.
record Meter : Set where
  field
    first : Loc     -- locations below this hold the initial store and the constants
    next  : Loc     -- the least location not in use
    limit : Maybe ℕ -- how many locations `new` may give
    fuel  : ℕ       -- how many more procedures may be applied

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

------------------------------------------------------------------------
-- Injections, tests and projections

pattern inj-𝐐 q   = inj₁ q
pattern inj-𝐇 h   = inj₂ (inj₁ h)
pattern inj-𝐑 r   = inj₂ (inj₂ (inj₁ r))
pattern inj-𝐄𝐩 ep = inj₂ (inj₂ (inj₂ (inj₁ ep)))
pattern inj-𝐄𝐯 ev = inj₂ (inj₂ (inj₂ (inj₂ (inj₁ ev))))
pattern inj-𝐄𝐬 es = inj₂ (inj₂ (inj₂ (inj₂ (inj₂ (inj₁ es)))))
pattern inj-𝐌 μ   = inj₂ (inj₂ (inj₂ (inj₂ (inj₂ (inj₂ (inj₁ μ))))))
pattern inj-𝐅 ϕ   = inj₂ (inj₂ (inj₂ (inj₂ (inj₂ (inj₂ (inj₂ ϕ))))))

_∈𝐐 _∈𝐇 _∈𝐑 _∈𝐄𝐩 _∈𝐄𝐯 _∈𝐄𝐬 _∈𝐌 _∈𝐅 : 𝐄 → Bool +⊥
ϵ ∈𝐐  = ((λ { (inj-𝐐 _)  → η true ; _ → η false }) ♯) (▻ ϵ)
ϵ ∈𝐇  = ((λ { (inj-𝐇 _)  → η true ; _ → η false }) ♯) (▻ ϵ)
ϵ ∈𝐑  = ((λ { (inj-𝐑 _)  → η true ; _ → η false }) ♯) (▻ ϵ)
ϵ ∈𝐄𝐩 = ((λ { (inj-𝐄𝐩 _) → η true ; _ → η false }) ♯) (▻ ϵ)
ϵ ∈𝐄𝐯 = ((λ { (inj-𝐄𝐯 _) → η true ; _ → η false }) ♯) (▻ ϵ)
ϵ ∈𝐄𝐬 = ((λ { (inj-𝐄𝐬 _) → η true ; _ → η false }) ♯) (▻ ϵ)
ϵ ∈𝐌  = ((λ { (inj-𝐌 _)  → η true ; _ → η false }) ♯) (▻ ϵ)
ϵ ∈𝐅  = ((λ { (inj-𝐅 _)  → η true ; _ → η false }) ♯) (▻ ϵ)

_|𝐐 : 𝐄 → 𝐐
ϵ |𝐐 = ((λ { (inj-𝐐 q) → q ; _ → ⊥ }) ♯) (▻ ϵ)

_|𝐇 : 𝐄 → 𝐇
ϵ |𝐇 = ((λ { (inj-𝐇 h) → h ; _ → ⊥ }) ♯) (▻ ϵ)

_|𝐑 : 𝐄 → 𝐑
ϵ |𝐑 = ((λ { (inj-𝐑 r) → r ; _ → ⊥ }) ♯) (▻ ϵ)

_|𝐄𝐩 : 𝐄 → 𝐄𝐩
ϵ |𝐄𝐩 = ((λ { (inj-𝐄𝐩 ep) → ep ; _ → ⊥ }) ♯) (▻ ϵ)

_|𝐄𝐯 : 𝐄 → 𝐄𝐯
ϵ |𝐄𝐯 = ((λ { (inj-𝐄𝐯 ev) → ev ; _ → ⊥ }) ♯) (▻ ϵ)

_|𝐄𝐬 : 𝐄 → 𝐄𝐬
ϵ |𝐄𝐬 = ((λ { (inj-𝐄𝐬 es) → es ; _ → ⊥ }) ♯) (▻ ϵ)

_|𝐌 : 𝐄 → 𝐌
ϵ |𝐌 = ((λ { (inj-𝐌 μ) → μ ; _ → ⊥ }) ♯) (▻ ϵ)

_|𝐅 : 𝐄 → 𝐅
ϵ |𝐅 = ((λ { (inj-𝐅 ϕ) → ϕ ; _ → ⊥ }) ♯) (▻ ϵ)

_∈𝐋 : 𝕃 (𝐋 + 𝐗) → Bool +⊥
_∈𝐋 = [ (λ _ → η true) , (λ _ → η false) ] ♯

_|𝐋 : 𝕃 (𝐋 + 𝐗) → 𝐋
_|𝐋 = [ id , (λ _ → ⊥) ] ♯

_𝐑-in-𝐄 : 𝐑 → 𝐄
r 𝐑-in-𝐄 = ◅ (η (inj-𝐑 r))

_𝐄𝐩-in-𝐄 : 𝐄𝐩 → 𝐄
ep 𝐄𝐩-in-𝐄 = ◅ (η (inj-𝐄𝐩 ep))

_𝐅-in-𝐄 : 𝐅 → 𝐄
ϕ 𝐅-in-𝐄 = ◅ (η (inj-𝐅 ϕ))

_-in-𝐄 : Misc → 𝐄
m -in-𝐄 = ◅ (η (inj-𝐌 (η m)))

unspecified-in-𝐄 : 𝐄
unspecified-in-𝐄 = unspecified -in-𝐄
