;;; r5rs-cases 1

(claim "6.3.3/symbol" "symbol? is true of symbols alone" 'example)
(check (symbol? 'foo) #t)
(check (symbol? (car '(a b))) #t)
(check (symbol? "bar") #f)
(check (symbol? 'nil) #t)
(check (symbol? '()) #f)
(check (symbol? #f) #f)

(claim "6.3.3/name" "a literal's name is in the standard case, upper or lower" 'example)
(check (symbol->string 'flying-fish) "flying-fish" "FLYING-FISH")
(check (symbol->string 'Martin) "martin" "MARTIN")
(check (symbol->string (string->symbol "Malvina")) "Malvina")

(claim "6.3.3/case" "string->symbol keeps the case that a literal loses" 'example)
(check (eq? 'mISSISSIppi 'mississippi) #t)
(check (symbol->string (string->symbol "mISSISSIppi")) "mISSISSIppi")
(check (eq? 'bitBlt (string->symbol "bitBlt")) #f)
(check (eq? 'JollyWog (string->symbol (symbol->string 'JollyWog))) #t)
(check (string=? "K. Harper, M.D." (symbol->string (string->symbol "K. Harper, M.D."))) #t)

(claim "6.3.3/spelling" "symbols are the same if and only if they are spelled the same")
(check (eq? (string->symbol "a b") (string->symbol (string #\a #\space #\b))) #t)
(check (eq? (string->symbol "a") (string->symbol "A")) #f)
(check (eq? (string->symbol "ab") (string->symbol "abc")) #f)
(check (eq? (string->symbol (make-string 300 #\a)) (string->symbol (make-string 301 #\a))) #f)

(claim "6.3.3/any-name" "any string is the name of a symbol")
(check (symbol->string (string->symbol "")) "")
(check (map (lambda (name) (symbol? (string->symbol name))) '("1" "#t" "()" ".")) '(#t #t #t #t))
(check (symbol->string (string->symbol "a|b (\"c\")")) "a|b (\"c\")")

(claim "6.3.3/own-name" "changing the string afterwards does not rename the symbol")
(check (let* ((name (string #\q #\7)) (symbol (string->symbol name)))
         (string-set! name 0 #\z)
         (symbol->string symbol))
       "q7")
