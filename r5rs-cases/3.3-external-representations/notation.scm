;;; r5rs-cases 1

(claim "3.3/several" "one object has several external representations" 'example)
(check #x1c 28)
(check '( 08 13 ) (list 8 13))
(check '(8 . (13 . ())) (list 8 13))

(claim "3.3/exact-decimal" "#e28.000 represents the exact integer 28" 'example 'reals)
(check #e28.000 28)

(claim "3.3/expression-as-data" "the text of an expression represents a list" 'example)
(check '(+ 2 6) (list '+ 2 6))
(check (symbol? (car '(+ 2 6))) #t)
