;;; The derived expressions of R5RS 4.2. Each expands as section 7.3 says, in time linear in its size.
;;; `begin` is in the expander, because it also groups definitions.
;;;
;;; A use that matches no rule is shown the patterns, so their variables have the report's names.

;;; Conditionals

(define-syntax cond
  (syntax-rules ()
    ((_ clause1 clause2 ...) (%cond clause1 clause2 ...))))

(define-syntax %cond
  (syntax-rules (else =>)
    ((_ (else expression1 expression2 ...)) (begin expression1 expression2 ...))
    ((_ (else . expressions) . clauses)
     (%syntax-error (else . expressions) "bad clause of cond"
                    "else belongs in the last clause, before at least one expression"))
    ((_ (test => receiver)) (let ((value test)) (if value (receiver value))))
    ((_ (test => receiver) . clauses)
     (let ((value test)) (if value (receiver value) (%cond . clauses))))
    ((_ (test => . receivers) . clauses)
     (%syntax-error (test => . receivers) "bad clause of cond" "expected (test => receiver)"))
    ((_ (test)) test)
    ((_ (test) . clauses) (or test (%cond . clauses)))
    ((_ (test expression ...)) (if test (begin expression ...)))
    ((_ (test expression ...) . clauses) (if test (begin expression ...) (%cond . clauses)))
    ((_ clause . clauses)
     (%syntax-error clause "bad clause of cond"
                    "expected (test expression ...), with parentheses of its own"))))

(define-syntax case
  (syntax-rules ()
    ((_ key clause1 clause2 ...) (%case-of key key clause1 clause2 ...))))

;; A key that is a variable or a constant can be evaluated once for each clause. The key comes twice,
;; to be taken apart and to be used whole, with its place in the text.
(define-syntax %case-of
  (syntax-rules ()
    ((_ (operator . operands) call . clauses) (let ((key call)) (%case key . clauses)))
    ((_ atom key . clauses) (%case key . clauses))))

(define-syntax %case
  (syntax-rules (else =>)
    ((_ key (data => . receivers) . clauses)
     (%syntax-error (data => . receivers) "bad clause of case"
                    "=> in case is not R5RS: it comes from R7RS; bind the key with let"))
    ((_ key (else expression1 expression2 ...)) (begin expression1 expression2 ...))
    ((_ key ((datum ...) expression1 expression2 ...))
     (if (memv key '(datum ...)) (begin expression1 expression2 ...)))
    ((_ key ((datum ...) expression1 expression2 ...) . clauses)
     (if (memv key '(datum ...)) (begin expression1 expression2 ...) (%case key . clauses)))
    ((_ key clause . clauses)
     (%syntax-error clause "bad clause of case"
                    "expected ((datum ...) expression1 expression2 ...), or else in the last"))))

(define-syntax and
  (syntax-rules ()
    ((_) #t)
    ((_ test) test)
    ((_ test1 test2 ...) (if test1 (and test2 ...) #f))))

(define-syntax or
  (syntax-rules ()
    ((_) #f)
    ((_ test) test)
    ((_ test1 test2 ...) ((lambda (value) (if value value (or test2 ...))) test1))))

;;; Binding constructs

(define-syntax let
  (syntax-rules ()
    ((_ ((variable init) ...) body1 body2 ...)
     ((lambda (variable ...) body1 body2 ...) init ...))
    ((_ name ((variable init) ...) body1 body2 ...)
     ((letrec ((name (lambda (variable ...) body1 body2 ...))) name) init ...))))

(define-syntax let*
  (syntax-rules ()
    ((_ ((variable init) ...) body1 body2 ...) (%let* ((variable init) ...) body1 body2 ...))))

(define-syntax %let*
  (syntax-rules ()
    ((_ () . body) (let () . body))
    ((_ (binding) . body) (let (binding) . body))
    ((_ (binding . bindings) . body) (let (binding) (%let* bindings . body)))))

;; The expander gives %letrec the expansion of 7.3, which it also needs for internal definitions.
(define-syntax letrec
  (syntax-rules ()
    ((_ ((variable init) ...) body1 body2 ...) (%letrec (variable ...) (init ...) body1 body2 ...))))

;;; Iteration

(define-syntax do
  (syntax-rules ()
    ((_ ((variable init step ...) ...) (test expression ...) command ...)
     (letrec ((loop (lambda (variable ...)
                      (if test
                          (%do-result expression ...)
                          (begin command ... (loop (%do-step variable step ...) ...))))))
       (loop init ...)))))

(define-syntax %do-result
  (syntax-rules ()
    ((_) #!unspecified)
    ((_ expression ...) (begin expression ...))))

(define-syntax %do-step
  (syntax-rules ()
    ((_ variable) variable)
    ((_ variable step) step)
    ((_ variable step surplus . rest)
     (%syntax-error surplus "a variable of do has more than one step"
                    "expected (variable init step) or (variable init)"))))

;;; Delayed evaluation

(define-syntax delay
  (syntax-rules ()
    ((_ expression) (%make-promise (cons #f (lambda () expression))))))
