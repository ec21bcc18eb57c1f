;;; r5rs-cases 1

(claim "7.1.1/delimiters" "a parenthesis or a doublequote ends a token")
(check '(a(b)c) '(a (b) c))
(check '(1(2)3) '(1 (2) 3))
(check '(a"b"c) '(a "b" c))
(check '(1"b"2) '(1 "b" 2))
(check '("a""b") '("a" "b"))
(check '(#t(#f)) '(#t (#f)))
(check '(#\a(#\space)#\b"c") '(#\a (#\space) #\b "c"))
(check '(+(-)...(a)) '(+ (-) ... (a)))
(check '((a)'b(c)#(d)) '((a) 'b (c) #(d)))

(claim "7.1.1/dot" "a dot is a token where a delimiter follows it")
(check '(a .(b)) '(a b))
(check '((a). b) '((a) . b))
(check '(a ."b") '(a . "b"))
(check (length '(a. b)) 2)

(claim "7.1.1/dot-or-number" "a dot next to digits is part of a number" 'reals)
(check '(1 .5) (list 1 0.5))
(check '(1. 5) (list 1.0 5))
(check '(1 . 5) (cons 1 5))

(claim "7.1.1/sign" "a sign alone is an identifier, and with digits a number")
(check (map number? '(- 1 -1 + 1 +1)) '(#f #t #t #f #t #t))

(claim "7.1.2/data" "data nest in every way")
(check '(() (()) #(()) (#())) (list '() (list '()) (vector '()) (list (vector))))
(check '(a b . ()) (list 'a 'b))
(check '(a . #(b)) (cons 'a (vector 'b)))
(check '#('a) (vector (list 'quote 'a)))
(check '''() (list 'quote (list 'quote '())))
(check ',',@a (list 'unquote (list 'quote (list 'unquote-splicing 'a))))

(claim "7.1.3/expressions-are-data" "an expression may be written in dotted notation")
(check (+ . (1 . (2))) 3)
(check (if #f . (1 2)) 2)
(check (let . (((a . (1))) a)) 1)
(check (quote . (a)) 'a)

(claim "7.1.3/case-else-only" "case may have only an else clause")
(check (case 1 (else 2)) 2)

(claim "7.1.4/precedence" "a list that looks like an unquotation is one")
(check `(unquote (+ 1 2)) 3)
(check `(a (unquote-splicing (list 1))) '(a 1))
(check `(a . (quasiquote (b ,c))) '(a quasiquote (b (unquote c))))

(claim "7.1.5/no-rules" "a transformer may have no rules")
(check (let-syntax ((m (syntax-rules ()))) 1) 1)

(claim "7.1.6/definitions" "a definition may have any formals, and a body with definitions")
(define (outer a . b) (define (inner . c) (list a b c)) (inner 3))
(check (outer 1 2) '(1 (2) (3)))
