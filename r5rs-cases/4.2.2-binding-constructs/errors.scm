;;; r5rs-cases 1

(claim "4.2.2/duplicate" "it is an error to bind a variable twice in let or letrec")
(check-error (let ((a 1) (a 2)) a))
(check-error (letrec ((a 1) (a 2)) a))

(claim "4.2.2/letrec-restriction" "it is an error for an init of letrec to use a variable's value")
(check-error (letrec ((a b) (b 1)) a))
(check-error (letrec ((a 1) (b (+ a 1))) b))
(check-error (letrec ((a (begin (set! b 1) 2)) (b 3)) a))
