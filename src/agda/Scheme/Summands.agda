-- 7.2.2. Injections, tests and projections, which are the same in both reports

module Scheme.Summands where

open import Scheme.Domain-Notation
open import Scheme.Domain-Equations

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
