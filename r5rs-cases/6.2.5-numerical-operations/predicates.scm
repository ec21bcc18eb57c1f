;;; r5rs-cases 1

(define (tower x) (list (number? x) (complex? x) (real? x) (rational? x) (integer? x)))

(claim "6.2.5/types" "an integer is complex and real" 'example)
(check (complex? 3) #t)
(check (real? 3) #t)

(claim "6.2.5/types-ratios" "a type does not depend on the notation" 'example 'rationals)
(check (rational? 6/10) #t)
(check (rational? 6/3) #t)
(check (integer? 8/4) #t)

(claim "6.2.5/types-reals" "a type does not depend on exactness" 'example 'reals)
(check (real? #e1e10) #t)
(check (integer? 3.0) #t)

(claim "6.2.5/types-complex" "a number with a zero imaginary part is real" 'example 'complex)
(check (complex? 3+4i) #t)
(check (real? -2.5+0.0i) #t)
(check (integer? 3+0i) #t)

(claim "6.2.5/tower" "an integer has every numerical type, and a non-number has none")
(check (tower -7) '(#t #t #t #t #t))
(check (tower 'a) '(#f #f #f #f #f))
(check (tower "1") '(#f #f #f #f #f))
(check (tower #\1) '(#f #f #f #f #f))
(check (tower '(1)) '(#f #f #f #f #f))

(claim "6.2.5/tower-reals" "an inexact real is an integer if it equals its rounding" 'reals)
(check (tower -2.0) '(#t #t #t #t #t))
(check (list (number? 2.5) (real? 2.5) (integer? 2.5)) '(#t #t #f))
(check (integer? 1e20) #t)

(claim "6.2.5/tower-ratios" "a ratio has every numerical type but integer" 'rationals)
(check (tower 1/2) '(#t #t #t #t #f))

(claim "6.2.5/tower-complex" "a number with an imaginary part is not real" 'complex)
(check (tower 1+2i) '(#t #t #f #f #f))

(claim "6.2.5/exact" "precisely one of exact? and inexact? holds")
(check (list (exact? 0) (inexact? 0)) '(#t #f))

(claim "6.2.5/inexact" "an inexact integer is not exact" 'reals)
(check (list (exact? 1.0) (inexact? 1.0)) '(#f #t))

(claim "6.2.5/compare" "each comparison orders two numbers")
(define (orderings a b) (list (= a b) (< a b) (> a b) (<= a b) (>= a b)))
(check (orderings 1 2) '(#f #t #f #t #f))
(check (orderings 2 2) '(#t #f #f #t #t))
(check (orderings 2 1) '(#f #f #t #f #t))
(check (orderings -2 1) '(#f #t #f #t #f))
(check (orderings -1 -2) '(#f #f #t #f #t))

(claim "6.2.5/compare-many" "a comparison holds between each argument and the next")
(check (list (= 1 1 1) (= 1 1 2) (= 2 1 1) (= 1 2 1)) '(#t #f #f #f))
(check (list (< 1 2 3) (< 1 3 2) (< 2 1 3) (< 1 2 2) (< 1 2 3 4 0)) '(#t #f #f #f #f))
(check (list (> 3 2 1) (> 3 1 2) (> 2 3 1) (> 2 1 1)) '(#t #f #f #f))
(check (list (<= 1 1 2) (<= 1 3 2) (<= 2 1 3)) '(#t #f #f))
(check (list (>= 2 2 1) (>= 3 1 2) (>= 2 3 1)) '(#t #f #f))

(claim "6.2.5/compare-ratios" "ratios are ordered by value" 'rationals)
(check (< -1/2 -1/3 0 1/3 2/5 1/2 1) #t)
(check (= 1/2 2/4) #t)

(claim "6.2.5/compare-close-ratios" "ratios that differ a little are not equal" 'rationals 'bignums)
(check (< 1/3 (+ 1/3 (/ 1 (expt 10 30)))) #t)

(claim "6.2.5/compare-complex" "= and zero? look at both parts of a complex number" 'complex)
(check (list (= 1+2i 1.0+2.0i) (= 1+2i 1+3i) (= 1+2i 2+2i) (= 1 1+i)) '(#t #f #f #f))
(check (list (zero? +i) (zero? 0.0+0.0i)) '(#f #t))

(claim "6.2.5/signs" "zero is neither positive nor negative")
(check (map zero? '(-1 0 1)) '(#f #t #f))
(check (map positive? '(-1 0 1)) '(#f #f #t))
(check (map negative? '(-1 0 1)) '(#t #f #f))

(claim "6.2.5/signs-inexact" "the sign of an inexact number is not that of its integer part" 'reals)
(check (map zero? '(-0.5 0.0 0.5)) '(#f #t #f))
(check (map positive? '(-0.5 0.0 0.5)) '(#f #f #t))
(check (map negative? '(-0.5 -0.0 0.5)) '(#t #f #f))

(claim "6.2.5/parity" "odd? and even? work on both sides of zero")
(check (map odd? '(-3 -2 -1 0 1 2)) '(#t #f #t #f #t #f))
(check (map even? '(-3 -2 -1 0 1 2)) '(#f #t #f #t #f #t))

(claim "6.2.5/parity-inexact" "odd? and even? take inexact integers" 'reals)
(check (list (odd? 3.0) (odd? -3.0) (even? 3.0) (even? 4.0)) '(#t #t #f #t))
