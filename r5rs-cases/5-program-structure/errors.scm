;;; r5rs-cases 1

(claim "5.2/misplaced" "a definition is valid only at top level or at the start of a body")
(check-error (let () (note 1) (define a 2) a))
(check-error (if #t (define a 1) 2))

(claim "5.2.2/restriction" "it is an error for an internal definition to use another's value")
(check-error (let () (define a 1) (define b (+ a 1)) b))

(claim "5.3/internal" "there is no internal define-syntax")
(check-error (let () (define-syntax m (syntax-rules () ((m) 1))) (m)))

(claim "5.3/shadow" "it is an error to shadow a keyword that delimits the definitions" 'example)
(check-error (let () (define define 3) define))
(check-error (let () (begin (define begin list)) begin))
(check-error (let-syntax ((foo (syntax-rules ()
                                 ((foo (proc args ...) body ...)
                                  (define proc (lambda (args ...) body ...))))))
               (let ((x 3))
                 (foo (plus x y) (+ x y))
                 (define foo x)
                 (plus foo x))))
