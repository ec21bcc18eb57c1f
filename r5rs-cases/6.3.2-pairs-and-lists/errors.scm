;;; r5rs-cases 1

(claim "6.3.2/empty" "it is an error to take the car or cdr of the empty list" 'example)
(check-error (car '()))
(check-error (cdr '()))

(claim "6.3.2/constant" "it is an error to store into a constant pair" 'example)
(define (g) '(constant-list))
(check-error (set-car! (g) 3))

(claim "6.3.2/too-short" "it is an error to go past the end of a list")
(check-error (list-tail '(a) 2))
(check-error (list-ref '(a) 1))
(check-error (cadr '(a)))

(claim "6.3.2/not-a-list" "it is an error to pass an improper list for a list")
(check-error (length '(a . b)))
(check-error (reverse '(a . b)))
(check-error (append '(a . b) '(c)))
(check-error (memq 'c '(a . b)))
(check-error (assq 'a '(b)))
