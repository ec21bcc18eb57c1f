;;; r5rs-cases 1

(claim "6.3.5/immutable" "it is an error to store into a constant or a symbol's name" 'example)
(define (g) "***")
(check-error (string-set! (g) 0 #\?))
(check-error (string-set! (symbol->string 'immutable) 0 #\?))

(claim "6.3.5/index" "it is an error to use an index that is not valid")
(check-error (string-ref "abc" 3))
(check-error (string-ref "abc" -1))
(check-error (string-set! (make-string 1) 1 #\a))
(check-error (substring "abc" 2 1))
(check-error (substring "abc" 0 4))

(claim "6.3.5/types" "it is an error to confuse strings, characters and symbols")
(check-error (string-length 'a))
(check-error (string-append "a" #\b))
(check-error (list->string '(1)))
(check-error (symbol->string "a"))
(check-error (char->integer "a"))
