;;; r5rs-cases 1

(claim "6.3.6/constant" "it is an error to store into a constant vector" 'example)
(check-error (vector-set! '#(0 1 2) 1 "doe"))

(claim "6.3.6/unquoted" "a vector constant must be quoted")
(check-error #(1 2))

(claim "6.3.6/index" "it is an error to use an index that is not valid")
(check-error (vector-ref (vector 1) 1))
(check-error (vector-ref (vector 1) -1))
(check-error (vector-set! (vector) 0 0))
(check-error (make-vector -1))

(claim "6.3.6/inexact-index" "it is an error to use an inexact index" 'reals)
(check-error (vector-ref (vector 1) 0.0))
