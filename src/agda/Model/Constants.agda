-- 𝒦, whose definition the reports omit.

module Model.Constants where

open import Scheme.Domain-Notation
open import Scheme.Abstract-Syntax
open import Scheme.Domain-Equations
open import Scheme.Summands

-- Constants are immutable. One that needs locations has a meaning only once it is loaded.
𝒦⟦_⟧ : Con → 𝐄
𝒦⟦ symbol q ⟧      = ◅ (η (inj-𝐐 (η q)))
𝒦⟦ character h ⟧   = ◅ (η (inj-𝐇 (η h)))
𝒦⟦ number r ⟧      = η r 𝐑-in-𝐄
𝒦⟦ false ⟧         = false -in-𝐄
𝒦⟦ true ⟧          = true -in-𝐄
𝒦⟦ null ⟧          = null -in-𝐄
𝒦⟦ undefined ⟧     = undefined -in-𝐄
𝒦⟦ unspecified ⟧   = unspecified-in-𝐄
𝒦⟦ pair-at a₁ a₂ ⟧ = (η a₁ , η a₂ , η false) 𝐄𝐩-in-𝐄
𝒦⟦ vector-at as ⟧  = ◅ (η (inj-𝐄𝐯 (η (from-list (map η as)) , η false)))
𝒦⟦ string-at as ⟧  = ◅ (η (inj-𝐄𝐬 (η (from-list (map η as)) , η false)))
𝒦⟦ pair _ _ ⟧      = ⊥
𝒦⟦ vector _ ⟧      = ⊥
𝒦⟦ string _ ⟧      = ⊥
