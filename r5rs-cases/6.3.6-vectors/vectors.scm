;;; r5rs-cases 1

(claim "6.3.6/examples" "vectors give the results that the report prints" 'example)
(check '#(0 (2 2 2 2) "Anna") (vector 0 (list 2 2 2 2) "Anna"))
(check (vector 'a 'b 'c) '#(a b c))
(check (vector-ref '#(1 1 2 3 5 8 13 21) 5) 8)
(check (let ((vec (vector 0 '(2 2 2 2) "Anna"))) (vector-set! vec 1 '("Sue" "Sue")) vec)
       '#(0 ("Sue" "Sue") "Anna"))
(check (vector->list '#(dah dah didah)) '(dah dah didah))
(check (list->vector '(dididit dah)) '#(dididit dah))

(claim "6.3.6/computed-index" "a rounded number may be made an index" 'example 'reals)
(check (vector-ref '#(1 1 2 3 5 8 13 21)
                   (let ((i (round (* 2 (acos -1))))) (if (inexact? i) (inexact->exact i) i)))
       13)

(claim "6.3.6/is-vector" "vector? is true of vectors alone")
(check (map vector? (list (vector) '#(1) '(1) "a" '())) '(#t #t #f #f #f))

(claim "6.3.6/make" "make-vector puts the one fill in each element")
(check (make-vector 2 'a) '#(a a))
(check (make-vector 2 #f) '#(#f #f))
(check (make-vector 0 'a) '#())
(check (vector-length (make-vector 3)) 3)
(check (let* ((p (list 1)) (v (make-vector 2 p))) (set-car! p 2) v) '#((2) (2)))

(claim "6.3.6/length-ref" "a vector is indexed from zero")
(check (map vector-length (list (vector) (vector '()) '#(#(1 2) 3))) '(0 1 2))
(check (list (vector-ref '#(a b c) 0) (vector-ref '#(a b c) 2)) '(a c))

(claim "6.3.6/set" "vector-set! stores into one element")
(check (let ((v (make-vector 3 0))) (vector-set! v 0 'a) (vector-set! v 2 'c) v) '#(a 0 c))
(check (let ((v (vector 0))) (vector-set! v 0 v) (eq? v (vector-ref v 0))) #t)
(check-unspecified (vector-set! (vector 0) 0 1))

(claim "6.3.6/conversion" "conversion keeps the elements themselves, and goes one level deep")
(check (list (vector->list '#()) (list->vector '())) '(() #()))
(check (list (vector->list '#(#(1) (2))) (list->vector '(#(1) (2)))) '((#(1) (2)) #(#(1) (2))))
(check (let ((p (list 1))) (eq? p (car (vector->list (list->vector (list p)))))) #t)

(claim "6.3.6/fresh" "a newly allocated vector or list shares nothing with its source")
(check (let ((make (lambda () (vector 1)))) (vector-set! (make) 0 2) (make)) '#(1))
(check (let ((make (lambda () (make-vector 1 1)))) (eq? (make) (make))) #f)
(check (let* ((a (list 1)) (v (list->vector a))) (vector-set! v 0 2) a) '(1))
(check (let* ((v (vector 1)) (a (vector->list v))) (set-car! a 2) v) '#(1))

(claim "6.3.6/fill" "vector-fill! stores into every element")
(check (let ((v (vector 1 2 3))) (vector-fill! v 'x) v) '#(x x x))
(check (let ((v (vector 1 2)) (p (list 0))) (vector-fill! v p) (eq? p (vector-ref v 1))) #t)
(check-unspecified (vector-fill! (vector) 0))
