;;; r5rs-cases 1

(claim "6.2.5/non-number" "it is an error to pass a non-number to a numerical operation")
(check-error (* 'a 1))
(check-error (+ 'a))
(check-error (- "1"))
(check-error (zero? '()))
(check-error (exact? 'a))
(check-error (max 1 'a))
(check-error (< 2 1 'a))

(claim "6.2.5/zero-divisor" "it is an error to divide by an exact zero")
(check-error (/ 1 0))
(check-error (quotient 1 0))
(check-error (remainder 1 0))
(check-error (modulo 1 0))

(claim "6.2.5/non-integer" "it is an error to pass a non-integer for an integer" 'reals)
(check-error (odd? 1.5))
(check-error (quotient 1.5 1))
(check-error (gcd 1.5 3))

(claim "6.2.5/non-real" "it is an error to order complex numbers" 'complex)
(check-error (< +i 1))
