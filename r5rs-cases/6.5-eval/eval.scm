;;; r5rs-cases 1

(define (in-report expression) (eval expression (scheme-report-environment 5)))
(define (in-null expression) (eval expression (null-environment 5)))

(claim "6.5/examples" "eval evaluates data as an expression" 'example)
(check (eval '(* 7 3) (scheme-report-environment 5)) 21)
(check (let ((f (eval '(lambda (f x) (f x x)) (null-environment 5)))) (f + 10)) 20)

(claim "6.5/data" "eval takes any expression, however it was made, and evaluates it once")
(check (map in-report '(1 "a" #\b #f)) '(1 "a" #\b #f))
(check (in-report ''(+ 1 2)) '(+ 1 2))
(check (in-report (list '+ 1 (list '* 2 3))) 7)
(check ((in-report 'car) '(1)) 1)
(check (let ((e (list 'let (list (list 'a 1)) 'a))) (in-report e) e) '(let ((a 1)) a))

(claim "6.5/keywords" "the null environment has every syntactic keyword")
(check (in-null '(if #f 1 (quote a))) 'a)
(check (in-null '(let ((a 1)) (set! a 2) (begin a))) 2)
(check (in-null '(let* ((a 1)) (letrec ((b a)) (and b (or #f b))))) 1)
(check (in-null '(cond (#f 1) (2 => (lambda (x) x)))) 2)
(check (in-null '(cond (#f 1) (else 2))) 2)
(check (in-null '(case 2 ((1) 'a) ((2) 'b) (else 'c))) 'b)
(check (in-null '(do ((a #f #t)) (a 'done))) 'done)
(check (in-null '(let ((a 1) (b '(2))) `(,a ,@b #(,a)))) '(1 2 #(1)))
(check (force (in-null '(delay 1))) 1)
(check (in-null '(let () (define a 1) a)) 1)
(check (in-null '(let-syntax ((m (syntax-rules () ((m a ...) '(a ...))))) (m 1 2))) '(1 2))
(check (in-null '(letrec-syntax ((m (syntax-rules () ((m) 1)))) (m))) 1)

(claim "6.5/procedures" "the report's environment has the report's procedures")
(check (in-report '(map (lambda (x) (string-length (symbol->string x))) '(a bc))) '(1 2))
(check (in-report '(call-with-current-continuation (lambda (k)
                                                     (dynamic-wind + (lambda () (k 1)) +))))
       1)
(check (in-report '(eval '(+ 1 2) (scheme-report-environment 5))) 3)

(claim "6.5/not-local" "eval does not see the local bindings of its caller")
(check (let ((car cdr)) (eval '(car '(1 2)) (scheme-report-environment 5))) 1)
(check (let ((if list)) (eval '(if 1 2 3) (null-environment 5))) 2)

(claim "6.5/not-program" "the report's environment has the report's bindings, not the program's"
       'alone)
(define (abs x) 'mine)
(check (in-report '(abs -1)) 1)

(claim "6.5/control" "values and continuations pass through eval")
(check (call-with-values (lambda () (in-report '(values 1 2))) list) '(1 2))
(check (call-with-current-continuation (lambda (k) ((in-null '(lambda (k) (k 1) 2)) k))) 1)
(check (let* ((n 0) (k (in-report '(call-with-current-continuation (lambda (k) k)))))
         (set! n (+ n 1))
         (if (procedure? k) (k 'again) (list k n)))
       '(again 2))

(claim "6.5/version" "an error is signalled for a version that is not supported")
(check-signals (scheme-report-environment -1))
(check-signals (null-environment -1))

(claim "6.5/interaction" "interaction-environment returns a specifier for eval"
       'interaction-environment)
(check (eval 1 (interaction-environment)) 1)
