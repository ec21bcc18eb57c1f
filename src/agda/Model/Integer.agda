-- Unbounded integers: the model's domain of numbers.

module Model.Integer where

open import Agda.Builtin.Int public using (pos; negsuc) renaming (Int to ℤ)
open import Model.Library

minus : ℕ → ℤ
minus zero    = pos 0
minus (suc n) = negsuc n

private
  _⊖_ : ℕ → ℕ → ℤ
  m ⊖ n = if m < n then minus (n ∸ m) else pos (m ∸ n)

_+ᶻ_ _-ᶻ_ _*ᶻ_ : ℤ → ℤ → ℤ
pos m    +ᶻ pos n    = pos (m +ᴺ n)
pos m    +ᶻ negsuc n = m ⊖ suc n
negsuc m +ᶻ pos n    = n ⊖ suc m
negsuc m +ᶻ negsuc n = minus (suc m +ᴺ suc n)

i -ᶻ pos n    = i +ᶻ minus n
i -ᶻ negsuc n = i +ᶻ pos (suc n)

pos m    *ᶻ pos n    = pos (m *ᴺ n)
pos m    *ᶻ negsuc n = minus (m *ᴺ suc n)
negsuc m *ᶻ pos n    = minus (suc m *ᴺ n)
negsuc m *ᶻ negsuc n = pos (suc m *ᴺ suc n)

_<ᶻ_ _==ᶻ_ : ℤ → ℤ → Bool
pos m    <ᶻ pos n    = m < n
pos _    <ᶻ negsuc _ = false
negsuc _ <ᶻ pos _    = true
negsuc m <ᶻ negsuc n = n < m

pos m    ==ᶻ pos n    = m == n
negsuc m ==ᶻ negsuc n = m == n
_        ==ᶻ _        = false
