-- The model as an oracle: one answer for each line of standard input. A line may start with
-- `fuel N`, then `store N`, to set the limits of its own run.

module Main where

open import Agda.Builtin.IO
open import Agda.Builtin.String using (primShowNat; primStringAppend)
open import Model.Library
open import Model.Parse
open import Model.Read
open import Model.Run
import Scheme.All

words : String → String → String
words first ""   = first
words first rest = primStringAppend first (primStringAppend " " rest)

show : 𝐀 → String
show (ok n written)        = words "ok" (words (primShowNat n) written)
show (went-wrong n phrase) = words "wrong" (words (primShowNat n) phrase)
show out-of-fuel           = "fuel"

request : ℕ → Maybe ℕ → List Con → Maybe 𝐀
request _    store (symbol "fuel" ∷ number (pos n) ∷ Ks)  = request n store Ks
request fuel _     (symbol "store" ∷ number (pos n) ∷ Ks) = request fuel (just n) Ks
request fuel store (K ∷ [])                               = parse K >>= just ∘ run fuel store
request _    _     _                                      = nothing

default-fuel : ℕ
default-fuel = 1000000

respond : String → String
respond line with read-line line >>= request default-fuel nothing
... | just answer = show answer
... | nothing     = "syntax"

-- The model's only postulate, and its only Haskell: input and output.
postulate for-each-line : (String → String) → IO ⊤

{-# FOREIGN GHC
import qualified Control.Monad as Monad
import qualified Data.Text.IO as Text
import qualified System.IO as IO

forEachLine respond = do
  mapM_ (`IO.hSetEncoding` IO.utf8) [IO.stdin, IO.stdout]
  let loop = IO.isEOF >>= \end -> Monad.unless end $ do
        Text.getLine >>= Text.putStrLn . respond
        IO.hFlush IO.stdout
        loop
  loop
#-}
{-# COMPILE GHC for-each-line = forEachLine #-}

main : IO ⊤
main = for-each-line respond
