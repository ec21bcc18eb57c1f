;;; r5rs-cases 1

(claim "6.5/null-is-empty" "the null environment binds no variable")
(check-error (eval 'car (null-environment 5)))

(claim "6.5/report-is-closed" "the report's environment binds nothing of the program's")
(define of-the-program 1)
(check-error (eval 'of-the-program (scheme-report-environment 5)))

(claim "6.5/no-new-bindings" "eval may not make bindings in the report's environment")
(check-error (eval '(define brand-new 1) (scheme-report-environment 5)))
