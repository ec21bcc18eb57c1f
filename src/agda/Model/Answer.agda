-- What the reports leave open in their domains: answers, and the bookkeeping of a store.

module Model.Answer where

open import Model.Library

-- Answers. The number is how many locations the run took from `new`.
data 𝐀 : Set where
  ok          : ℕ → String → 𝐀 -- the values, as `write` shows them
  went-wrong  : ℕ → String → 𝐀 -- the report's phrase
  out-of-fuel : 𝐀

-- What `new`, `applicate` and `dynamicwind` need to know of a store, besides its contents.
record Meter : Set where
  field
    first : ℕ       -- locations below this hold the initial store and the constants
    next  : ℕ       -- the least location not in use
    limit : Maybe ℕ -- how many locations `new` may give
    fuel  : ℕ       -- how many more procedures may be applied
    winds : ℕ       -- how many dynamic points have been made
