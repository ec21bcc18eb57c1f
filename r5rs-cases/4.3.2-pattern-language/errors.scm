;;; r5rs-cases 1

(claim "4.3.2/no-match" "it is an error for a use to match no pattern")
(check-error (let-syntax ((m (syntax-rules () ((m a) 'a)))) (m)))

(claim "4.3.2/duplicate" "it is an error for a pattern variable to appear twice")
(check-error (let-syntax ((m (syntax-rules () ((m a a) 'a)))) (m 1 2)))

(claim "4.3.2/ellipsis-literal" "it is an error for ... to be a literal")
(check-error (let-syntax ((m (syntax-rules (...) ((m) 1)))) (m)))

(claim "4.3.2/depth" "it is an error if the output cannot be built as specified")
(check-error (let-syntax ((m (syntax-rules () ((m a ...) 'a)))) (m 1 2)))
(check-error (let-syntax ((m (syntax-rules () ((m (a ...) (b ...)) '((a b) ...))))) (m (1) (2 3))))
