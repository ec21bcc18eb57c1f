;;; r5rs-cases 1

(claim "7.1.3/malformed" "a form that the grammar does not derive is an error")
(check-error (if))
(check-error (if 1 2 3 4))
(check-error (lambda (a)))
(check-error (lambda (1) 1))
(check-error (quote a b))
(check-error (set! 1 2))
(check-error (let ((a)) a))
(check-error (let () (define a 1)))
(check-error (cond (else 1) (#t 2)))
(check-error (+ 1 . 2))
(check-error if)
