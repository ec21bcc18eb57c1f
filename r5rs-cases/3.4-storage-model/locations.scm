;;; r5rs-cases 1

(claim "3.4/fetch" "what is fetched is eqv? to what was stored")
(define stored (list 1))
(check (let ((x stored)) (eqv? x stored)) #t)
(check (eqv? (car (cons stored 0)) stored) #t)
(check (eqv? (vector-ref (vector stored) 0) stored) #t)
(check (eqv? (string-ref (string #\a) 0) #\a) #t)
(check (let ((f (lambda () 1))) (eqv? (car (list f)) f)) #t)

(claim "3.4/no-copy" "binding, passing and assigning an object do not copy it")
(check (let ((s (string #\a))) ((lambda (t) (string-set! t 0 #\b)) s) s) "b")
(check (let ((v (vector 1)) (w #f)) (set! w v) (vector-set! w 0 2) v) '#(2))
(check (let* ((p (list 1)) (q p)) (set-car! q 2) p) '(2))
(check (let* ((s (string #\a)) (v (vector s))) (string-set! s 0 #\b) v) '#("b"))

(claim "3.4/same-locations" "a changed object denotes the same locations as before")
(check (let* ((s (string #\a)) (t s)) (string-set! s 0 #\b) (eq? s t)) #t)
(check (let* ((s (string #\a)) (t s)) (string-fill! s #\b) t) "b")

(claim "3.4/mutable" "objects that procedures make from constants are mutable")
(check (let ((p (append '(1) '()))) (set-car! p 2) p) '(2))
(check (let ((p (map (lambda (x) x) '(1)))) (set-car! p 2) p) '(2))
(check (let ((s (number->string 10))) (string-set! s 0 #\2) s) "20")
(check (let ((s (string-append "a"))) (string-set! s 0 #\b) s) "b")
(check (let ((s (string-copy (symbol->string '+)))) (string-set! s 0 #\-) s) "-")
(check (let ((v (list->vector '(1)))) (vector-set! v 0 2) v) '#(2))

(claim "3.4/in-use" "a location that is still referred to survives later allocation")
(define (churn n) (if (> n 0) (begin (make-vector 50 n) (churn (- n 1)))))
(check (let ((kept (list (string #\a) (vector (list 1))))) (churn 20000) kept) '("a" #((1))))
(check (let ((f (let ((x (list 1 2))) (lambda () x)))) (churn 20000) (f)) '(1 2))
(check (let ((s (string->symbol (string #\+ #\+)))) (churn 20000) (eq? s (string->symbol "++")))
       #t)
