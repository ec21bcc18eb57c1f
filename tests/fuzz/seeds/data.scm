#!/usr/bin/env denote
#| a #| nested |# comment |# #;(skipped)
(define x '[#t #\space "a\"\\" #xFF -1/2 1e3 +i Mixed . #(1+ ...)])
(write `(a ,(car x) ,@(list 1 2) #(,x ,@'(b)) `(c ,(d ,x ,@'(e))) . ,(car x)))
