;;; r5rs-cases 1

(claim "4.2.2/let" "let evaluates its inits outside its bindings" 'example)
(check (let ((x 2) (y 3)) (* x y)) 6)
(check (let ((x 2) (y 3)) (let ((x 7) (z (+ x y))) (* z x))) 35)

(claim "4.2.2/let-region" "the region of a let variable is the body alone")
(check (let ((a 1) (b 2)) (let ((a b) (b a)) (list a b))) '(2 1))
(check (let ((f (lambda () 'outer))) (let ((f (lambda () (list (f))))) (f))) '(outer))
(check (let ((a 1)) (let ((a (+ a 1))) a)) 2)

(claim "4.2.2/let-body" "let evaluates each init once, then its body in order")
(check (let () 1) 1)
(check-notes (let ((a (note 1)) (b (note 2))) (note 3) (note 4)) '(1 2 3 4) '(2 1 3 4))
(check-notes (let ((a (note 1))) (list a a)) '(1))
(check (call-with-values (lambda () (let ((a 1)) (values a 2))) list) '(1 2))

(claim "4.2.2/let-fresh" "let binds fresh locations")
(check (let ((a 1)) (let ((b a)) (set! b 2) a)) 1)
(check (let ((make (lambda () (let ((n 0)) (lambda () (set! n (+ n 1)) n))))) ((make)) ((make))) 1)

(claim "4.2.2/let-star" "let* binds from left to right" 'example)
(check (let ((x 2) (y 3)) (let* ((x 7) (z (+ x y))) (* z x))) 70)

(claim "4.2.2/let-star-region" "the region of a let* variable is what stands to its right")
(check (let* ((a 1) (a (+ a 1)) (a (* a 5))) a) 10)
(check (let ((b 'outer)) (let* ((f (lambda () b)) (b 'inner)) (f))) 'outer)
(check (let* ((a 1) (f (lambda () a)) (a 2)) (list (f) a)) '(1 2))
(check (let ((a 1)) (let* ((a (+ a 1))) a)) 2)

(claim "4.2.2/let-star-body" "let* evaluates in order, and has a body of its own")
(check-notes (let* ((a (note 1)) (b (note 2)) (c (note 3))) (note 4)) '(1 2 3 4))
(check (let* () 1 2) 2)
(check (let ((a 1)) (let* () (define a 2) a) a) 1)
(check (call-with-values (lambda () (let* ((a 1) (b 2)) (values a b))) list) '(1 2))

(claim "4.2.2/letrec" "letrec binds mutually recursive procedures" 'example)
(check (letrec ((even? (lambda (n) (if (zero? n) #t (odd? (- n 1)))))
                (odd? (lambda (n) (if (zero? n) #f (even? (- n 1))))))
         (even? 88))
       #t)

(claim "4.2.2/letrec-region" "the region of a letrec variable is the whole expression")
(check (let ((b 'outer)) (letrec ((f (lambda () b)) (b 'inner)) (f))) 'inner)
(check (letrec ((f (lambda () f))) (eq? f (f))) #t)
(check (letrec ((p (cons 1 (lambda () p)))) (car ((cdr p)))) 1)
(check (letrec ((p (cons 1 (delay p)))) (eq? p (force (cdr p)))) #t)
(check (letrec ((f (lambda () (g))) (g (lambda () 1))) (set! g (lambda () 2)) (f)) 2)

(claim "4.2.2/letrec-body" "letrec takes any inits, and has a body of its own")
(check (letrec () 1 2) 2)
(check (letrec ((a 1) (b (+ 1 1))) (list a b)) '(1 2))
(check-notes (letrec ((a (note 1)) (b (note 2))) (note 3)) '(1 2 3) '(2 1 3))
(check (letrec ((a 1) (f (lambda () a))) (define a 2) (list a (f))) '(2 1))
(check (call-with-values (lambda () (letrec ((a 1)) (values a 2))) list) '(1 2))
