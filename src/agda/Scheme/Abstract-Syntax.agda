-- 7.2.1. Abstract syntax

module Scheme.Abstract-Syntax where

open import Model.Integer using (ℤ)
open import Scheme.Domain-Notation

-- Constants, including quotations
data Con : Set where
  symbol    : String → Con
  character : Char → Con
  number    : ℤ → Con
  pair      : Con → Con → Con
  vector    : List Con → Con
  string    : String → Con
  false true null undefined unspecified : Con
  -- 𝒦 has no store to allocate in, so Model.Load replaces each pair, vector and string by the
  -- locations that it has put it in.
  pair-at   : ℕ → ℕ → Con
  vector-at : List ℕ → Con
  string-at : List ℕ → Con

Ide = String   -- identifiers (variables)
data Exp : Set -- expressions
Com = Exp      -- commands

data Exp where
  con               : Con → Exp                         -- K
  ide               : Ide → Exp                         -- I
  ⦅_␣_⦆             : Exp → Exp ⋆′ → Exp                -- (E₀ E*)
  ⦅lambda␣⦅_⦆_␣_⦆   : Ide ⋆′ → Com ⋆′ → Exp → Exp       -- (lambda (I*) Γ* E₀)
  ⦅lambda␣⦅_·_⦆_␣_⦆ : Ide ⋆′ → Ide → Com ⋆′ → Exp → Exp -- (lambda (I* . I) Γ* E₀)
  ⦅lambda_␣_␣_⦆     : Ide → Com ⋆′ → Exp → Exp          -- (lambda I Γ* E₀)
  ⦅if_␣_␣_⦆         : Exp → Exp → Exp → Exp             -- (if E₀ E₁ E₂)
  ⦅if_␣_⦆           : Exp → Exp → Exp                   -- (if E₀ E₁)
  ⦅set!_␣_⦆         : Ide → Exp → Exp                   -- (set! I E)
