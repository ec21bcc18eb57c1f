;;; r5rs-cases 1

(claim "4.1.1/unbound" "it is an error to refer to an unbound variable")
(check-error nothing-is-bound-to-this)

(claim "4.1.2/alter-constant" "it is an error to alter a constant")
(check-error (set-cdr! '(1 2) 3))
(check-error (string-fill! "abc" #\x))
(check-error (vector-fill! '#(1 2) 0))

(claim "4.1.3/empty" "() is not an expression")
(check-error ())

(claim "4.1.4/duplicate" "it is an error for a variable to appear twice in formals")
(check-error (lambda (a a) a))
(check-error (lambda (a . a) a))

(claim "4.1.6/unbound" "it is an error to assign an unbound variable")
(check-error (set! nothing-is-bound-to-this 1))
