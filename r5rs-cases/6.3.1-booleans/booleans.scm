;;; r5rs-cases 1

(claim "6.3.1/constants" "boolean constants evaluate to themselves" 'example)
(check #t (= 1 1))
(check #f (= 1 2))
(check '#f (= 1 2))

(claim "6.3.1/only-false" "only #f counts as false, in each conditional form")
(define samples (list #t '() 0 "" 'nil #\0 (vector) (list #f) car))
(define (all-true? test) (not (memq #f (map test samples))))
(check (all-true? (lambda (x) (if x #t #f))) #t)
(check (all-true? (lambda (x) (cond (x #t) (else #f)))) #t)
(check (all-true? (lambda (x) (and x #t))) #t)
(check (all-true? (lambda (x) (not (eq? 'next (or x 'next))))) #t)
(check (all-true? (lambda (x) (do ((test x #t) (first? #t #f)) (test first?)))) #t)

(claim "6.3.1/not" "not is true of #f alone" 'example)
(check (not #t) #f)
(check (not 3) #f)
(check (not (list 3)) #f)
(check (not #f) #t)
(check (not '()) #f)
(check (not (list)) #f)
(check (not 'nil) #f)

(claim "6.3.1/not-empty" "zero and the empty string are true, and not returns a boolean")
(check (list (not 0) (not "")) '(#f #f))
(check (not (not 5)) #t)

(claim "6.3.1/boolean" "boolean? is true of the two booleans alone" 'example)
(check (boolean? #f) #t)
(check (boolean? 0) #f)
(check (boolean? '()) #f)
