;;; r5rs-cases 1

(claim "4.2.4/duplicate" "it is an error for a variable to appear twice in do")
(check-error (do ((a 1) (a 2)) (#t a)))
