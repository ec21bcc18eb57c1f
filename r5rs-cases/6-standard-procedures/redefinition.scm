;;; r5rs-cases 1
;;; The harness needs car, cdr and cons, so a case that defines them puts them back.

(claim "6/define-any" "a program may define the name of a built-in procedure" 'alone)
(define (abs x) 'mine)
(check (abs -1) 'mine)

(claim "6/assign-defined" "a program may assign a built-in name that it has defined" 'alone)
(define (length x) 'first)
(define (measure) (length '()))
(set! length (lambda (x) 'second))
(check (measure) 'second)

(claim "6/earlier-code" "code that came before the definition sees it, as 5.2.1 says" 'alone)
(define (second-of x) (cadr x))
(define (cadr x) 'mine)
(check (second-of '(1 2)) 'mine)

(claim "6/pairs-unaffected" "defining car, cdr and cons changes no built-in procedure" 'alone)
(define originals (vector car cdr cons))
(define car #f)
(define cdr #f)
(define cons #f)
(define results
  (list (map - '(1 2)) (append '(1) '(2)) (reverse '(1 2)) (cadr '(1 2)) (list-ref '(1 2) 1)
        (assq 'a '((a . 1))) (apply + 1 '(2)) (vector->list '#(1))))
(set! car (vector-ref originals 0))
(set! cdr (vector-ref originals 1))
(set! cons (vector-ref originals 2))
(check results '((-1 -2) (1 2) (2 1) 2 2 (a . 1) 3 (1)))

(claim "6/library-unaffected" "defining library procedures changes no other built-in" 'alone)
(define reverse #f)
(define apply #f)
(define list-tail #f)
(define equal? #f)
(define eqv? #f)
(define remainder #f)
(define char-upcase #f)
(define char-downcase #f)
(check (list (map + '(1 2) '(3 4)) (list-ref '(a b) 1) (member "b" '("a" "b")) (assv 1 '((1)))
             (gcd 4 6) (even? 2) (string-ci=? "a" "A") (string->list "ab"))
       '((4 6) b ("b") (1) 2 #t #t (#\a #\b)))
