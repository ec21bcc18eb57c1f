;;; r5rs-cases 1

(claim "6.4/map-lengths" "it is an error for the lists of map to differ in length")
(check-error (map + '(1 2) '(1)))
(check-error (for-each + '(1 2) '(1)))

(claim "6.4/map-non-list" "it is an error to map over what is not a list")
(check-error (map - '(1 . 2)))

(claim "6.4/consumer-arity" "it is an error if the consumer does not take the values")
(check-error (call-with-values (lambda () (values 1 2)) (lambda (a) a)))
