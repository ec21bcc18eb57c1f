;;; A metacircular evaluator for the core of Scheme, in the style of the report: the meaning of an
;;; expression takes an environment and a continuation.

(define (evaluate exp env k)
  (cond ((symbol? exp) (k (cdr (binding exp env))))
        ((not (pair? exp)) (k exp))
        (else
         (case (car exp)
           ((quote) (k (cadr exp)))
           ((lambda) (k (make-procedure (cadr exp) (cddr exp) env)))
           ((if) (evaluate (cadr exp) env
                           (lambda (test) (evaluate (if test (caddr exp) (cadddr exp)) env k))))
           ((set!) (evaluate (caddr exp) env
                             (lambda (value) (k (set-cdr! (binding (cadr exp) env) value)))))
           (else (evaluate-all exp env (lambda (parts) ((car parts) (cdr parts) k))))))))

(define (evaluate-all exps env k)
  (if (null? exps)
      (k '())
      (evaluate (car exps) env
                (lambda (first)
                  (evaluate-all (cdr exps) env (lambda (rest) (k (cons first rest))))))))

(define (evaluate-body exps env k)
  (evaluate (car exps) env
            (if (null? (cdr exps)) k (lambda (ignored) (evaluate-body (cdr exps) env k)))))

(define (make-procedure parameters body env)
  (lambda (arguments k)
    (evaluate-body body (append (map cons parameters arguments) env) k)))

(define (binding name env)
  (or (assq name env) (error "undefined variable:" name)))

(define (primitive name procedure)
  (cons name (lambda (arguments k) (k (apply procedure arguments)))))

(define initial-environment
  (cons (cons 'call/cc
              (lambda (arguments k)
                ((car arguments) (list (lambda (results abandoned) (k (car results)))) k)))
        (map primitive '(+ - * <) (list + - * <))))

(define (show exp)
  (write (evaluate exp initial-environment (lambda (value) value)))
  (newline))

;; The factorial of 20, with recursion by assignment.
(show '((lambda (factorial)
          (set! factorial (lambda (n) (if (< n 2) 1 (* n (factorial (- n 1))))))
          (factorial 20))
        #f))

;; An escape skips the multiplication.
(show '(+ 1 (call/cc (lambda (escape) (* 1000 (escape 41))))))
