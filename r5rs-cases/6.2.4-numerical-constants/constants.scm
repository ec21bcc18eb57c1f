;;; r5rs-cases 1

(claim "6.2.4/integers" "an integer may have a sign and leading zeros")
(check (list +5 -5 007 -0 +0) (list 5 (- 5) 7 0 0))
(check 010 10)

(claim "6.2.4/radix" "a prefix gives the radix")
(check #b101 5)
(check #o17 15)
(check #d19 19)
(check #xff 255)
(check (list #b-101 #o+17 #x-a) '(-5 15 -10))
(check #x1e2 482)
(check (list #B11 #O11 #D11 #XFF) '(3 9 11 255))

(claim "6.2.4/inexact" "a point or an exponent makes a constant inexact" 'reals)
(check (map inexact? '(1. .5 1.0 1e2 10)) '(#t #t #t #t #f))
(check (list 1. .5 -.5 +.5 5.e0) (list 1.0 0.5 (- 0.5) 0.5 5.0))
(check (list 1e2 1E2 1e+2 25e-2 .5e1) '(100.0 100.0 100.0 0.25 5.0))

(claim "6.2.4/sharp-digits" "a # in the place of a digit makes a constant inexact" 'reals)
(check (inexact? 1#) #t)
(check (<= 1500 15## 1600) #t)
(check (map inexact? '(1#.# 1.5# .5# 1#e1)) '(#t #t #t #t))

(claim "6.2.4/markers" "s, f, d and l are exponent markers" 'reals)
(check-near (list 1s2 1f2 1d2 1l2) '(100 100 100 100))
(check (map inexact? '(1S0 1F0 1D0 1L0)) '(#t #t #t #t))

(claim "6.2.4/precision" "a constant may ask for a precision" 'example 'reals)
(check-near 3.14159265358979F0 3.141593)
(check-near 0.6L0 0.6)

(claim "6.2.4/exactness-prefix" "#e and #i decide exactness, before or after a radix" 'reals)
(check #i3 3.0)
(check #e3.0 3)
(check #e1e3 1000)
(check #e-1.5e1 -15)
(check (list #e#x10 #x#e10) '(16 16))
(check (list #i#b11 #b#i11) '(3.0 3.0))
(check (list #E2. #I2) '(2 2.0))

(claim "6.2.4/ratios" "a ratio is exact, in any radix" 'rationals)
(check (list 6/4 -6/4 +6/3 0/5) (list (/ 3 2) (/ -3 2) 2 0))
(check (list #x10/c #b1/10) '(4/3 1/2))

(claim "6.2.4/exact-decimals" "#e reads a decimal exactly, not by way of a float" 'rationals 'reals)
(check #e1.5 3/2)
(check #e0.1 1/10)
(check #e1e-3 1/1000)
(check #i1/4 0.25)

(claim "6.2.4/exact-large" "#e reads a large decimal exactly" 'bignums 'reals)
(check #e1e25 (expt 10 25))

(claim "6.2.4/complex" "complex constants are rectangular or polar" 'complex)
(define (parts z) (list (real-part z) (imag-part z)))
(check-near (map parts '(1+2i 1-2i -1.5+.5i)) '((1 2) (1 -2) (-1.5 0.5)))
(check-near (map parts '(+i -i +2i 1+i 1-i)) '((0 1) (0 -1) (0 2) (1 1) (1 -1)))
(check-near (parts 1e1+1e-1i) '(10 0.1))
(check-near (parts #x10+aI) '(16 10))
(check-near (parts 2@0) '(2 0))
(check-near (parts 2@1.5707963) '(0 2))
