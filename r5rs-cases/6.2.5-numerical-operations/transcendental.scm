;;; r5rs-cases 1

(define (parts z) (list (real-part z) (imag-part z)))

(claim "6.2.5/exp-log" "exp and log are to the base e" 'reals)
(check-near (list (exp 0) (exp 1) (exp -1.0)) '(1 2.718282 0.367879))
(check-near (list (log 1) (log 10) (log 0.5)) '(0 2.302585 -0.693147))

(claim "6.2.5/trigonometry" "sin, cos and tan take radians" 'reals)
(check-near (list (sin 0) (sin 1) (sin -2.0)) '(0 0.841471 -0.909297))
(check-near (list (cos 0) (cos 1) (cos -2.0)) '(1 0.540302 -0.416147))
(check-near (list (tan 0) (tan 1) (tan -2.0)) '(0 1.557408 2.185040))

(claim "6.2.5/inverses" "asin, acos and atan return principal values" 'reals)
(check-near (list (asin 0) (asin 1) (asin -0.5)) '(0 1.570796 -0.523599))
(check-near (list (acos 1) (acos 0) (acos -1)) '(0 1.570796 3.141593))
(check-near (list (atan 0) (atan 1) (atan -2.0)) '(0 0.785398 -1.107149))

(claim "6.2.5/atan-quadrant" "atan of y and x is the angle of x+yi, in every quadrant" 'reals)
(check-near (atan 1 2) 0.463648)
(check-near (atan 1 -1) 2.356194)
(check-near (atan -1 -1) -2.356194)
(check-near (atan -1 1) -0.785398)
(check-near (list (atan 1 0) (atan -1 0)) '(1.570796 -1.570796))
(check-near (list (atan 0 1) (atan 0 -1)) '(0 3.141593))

(claim "6.2.5/real-results" "a real argument gives a real result where that is possible" 'reals)
(check (map real? (list (exp 1) (log 2) (asin 0.5) (acos 0.5) (atan 2) (sqrt 2)))
       '(#t #t #t #t #t #t))

(claim "6.2.5/sqrt" "sqrt returns the non-negative root, exact or not" 'reals)
(check (sqrt 16) 4 4.0)
(check (sqrt 0) 0 0.0)
(check (sqrt 2.25) 1.5)
(check-near (sqrt 2) 1.414214)

(claim "6.2.5/functions-of-ratios" "the transcendental functions take ratios" 'reals 'rationals)
(check-near (list (sqrt 1/4) (sqrt 1/2) (expt 8 1/3) (exp 1/2) (atan 1/2 1/2))
            '(0.5 0.707107 2 1.648721 0.785398))

(claim "6.2.5/functions-of-bignums" "the transcendental functions take large integers"
       'doubles 'bignums)
(check-near (log (expt 10 30)) 69.077553)
(check-near (/ (sqrt (expt 10 41)) (expt 10 20)) 3.162278)

(claim "6.2.5/rectangular" "a complex number is made of two real parts" 'complex)
(check-near (real-part (make-rectangular 3 -4)) 3)
(check-near (imag-part (make-rectangular 3 -4)) -4)
(check-near (magnitude (make-rectangular 3 -4)) 5)
(check-near (angle (make-rectangular 1 1)) 0.785398)
(check (= (make-rectangular 3 0) 3) #t)

(claim "6.2.5/polar" "an angle is brought above -pi and to at most pi" 'complex)
(check-near (parts (make-polar 2 1)) '(1.080605 1.682942))
(check-near (magnitude (make-polar -2 1)) 2)
(check-near (angle (make-polar 1 4)) -2.283185)
(check-near (list (angle -1) (angle 1) (angle -i)) '(3.141593 0 -1.570796))

(claim "6.2.5/parts-of-reals" "a real number is a complex number" 'complex)
(check-near (parts -2.5) '(-2.5 0))
(check-near (list (magnitude -7) (magnitude 2.5)) '(7 2.5))

(claim "6.2.5/complex-arithmetic" "arithmetic takes complex numbers" 'complex)
(check-near (parts (+ 1+2i 3-5i 1)) '(5 -3))
(check-near (parts (- 1+2i)) '(-1 -2))
(check-near (parts (* 1+2i 3+4i)) '(-5 10))
(check-near (parts (/ 1+2i 3+4i)) '(0.44 0.08))
(check-near (parts (/ +2i)) '(0 -0.5))
(check-near (parts (expt 1+i 4)) '(-4 0))

(claim "6.2.5/exact-complex" "arithmetic on exact complex numbers is exact" 'exact-complex)
(check (* +i +i) -1)
(check (* 1+2i 3+4i) -5+10i)
(check (integer? (+ 1+2i 1-2i)) #t)
(check (parts (make-rectangular 3 4)) '(3 4))
(check (inexact->exact 1.0+2.0i) 1+2i)
(check (exact->inexact 1+2i) 1.0+2.0i)

(claim "6.2.5/sqrt-complex" "the principal root has a positive real part, or points up" 'complex)
(check-near (parts (sqrt -4)) '(0 2))
(check-near (parts (sqrt -2.25)) '(0 1.5))
(check-near (parts (sqrt -3+4i)) '(1 2))
(check-near (parts (sqrt -3-4i)) '(1 -2))

(claim "6.2.5/log-complex" "the imaginary part of a logarithm is above -pi and at most pi" 'complex)
(check-near (parts (log -1)) '(0 3.141593))
(check-near (parts (log -i)) '(0 -1.570796))
(check-near (parts (exp +3.14159265i)) '(-1 0))
(check-near (parts (expt -4 0.5)) '(0 2))
(check-near (parts (expt +i +i)) '(0.207880 0))

(claim "6.2.5/trigonometry-complex" "the trigonometric functions take complex numbers" 'complex)
(check-near (parts (sin 1+i)) '(1.298458 0.634964))
(check-near (parts (cos 1+i)) '(0.833730 -0.988898))
(check-near (parts (tan 1+i)) '(0.271753 1.083923))
(check-near (parts (asin 1+i)) '(0.666239 1.061275))
(check-near (parts (acos 1+i)) '(0.904557 -1.061275))
(check-near (parts (atan 1+i)) '(1.017222 0.402359))

(claim "6.2.5/branch-cuts" "on their branch cuts, asin and acos follow the report's formulae"
       'complex)
(check-near (parts (asin 2)) '(1.570796 -1.316958))
(check-near (parts (asin -2)) '(-1.570796 1.316958))
(check-near (parts (acos 2)) '(0 1.316958))
(check-near (parts (acos -2)) '(3.141593 -1.316958))
