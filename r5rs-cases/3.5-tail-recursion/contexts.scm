;;; r5rs-cases 1
;;; Each case makes tail-calls calls through one context. A runner tells a Scheme that
;;; leaks by the memory that it uses.

(claim "3.5/lambda" "the last expression of a body is a tail context" 'space)
(check (letrec ((f (lambda (n) n (g (- n 1))))
                (g (lambda (n) (if (= n 0) 'done (f n)))))
         (f tail-calls))
       'done)

(claim "3.5/definitions" "a body with definitions ends in a tail context" 'space)
(define (after-definition n) (define m (- n 1)) (if (= n 0) 'done (after-definition m)))
(check (after-definition tail-calls) 'done)

(claim "3.5/unknown-procedure" "a tail call may go to any procedure, of any arity" 'space)
(define (narrow next n) (if (= n 0) 'done (next narrow (- n 1) 1 2 3)))
(define (wide next n . others) (next wide n))
(check (narrow wide tail-calls) 'done)

(claim "3.5/if-consequent" "the consequent of if is a tail context" 'space)
(define (in-consequent n) (if (> n 0) (in-consequent (- n 1)) 'done))
(check (in-consequent tail-calls) 'done)

(claim "3.5/if-alternate" "the alternate of if is a tail context" 'space)
(define (in-alternate n) (if (= n 0) 'done (in-alternate (- n 1))))
(check (in-alternate tail-calls) 'done)

(claim "3.5/if-one-armed" "the consequent of if without an alternate is a tail context" 'space)
(define (in-one-arm n) (if (> n 0) (in-one-arm (- n 1))))
(check-unspecified (in-one-arm tail-calls))

(claim "3.5/cond-clause" "a cond clause ends in a tail context" 'space)
(define (in-cond n) (cond ((> n 0) n (in-cond (- n 1))) (else 'done)))
(check (in-cond tail-calls) 'done)

(claim "3.5/cond-last" "the last clause of a cond without else ends in a tail context" 'space)
(define (in-last-clause n) (cond ((= n 0) 'done) (n (in-last-clause (- n 1)))))
(check (in-last-clause tail-calls) 'done)

(claim "3.5/cond-else" "the else clause of cond ends in a tail context" 'space)
(define (in-cond-else n) (cond ((= n 0) 'done) (else n (in-cond-else (- n 1)))))
(check (in-cond-else tail-calls) 'done)

(claim "3.5/cond-arrow" "the call that => implies is a tail call" 'space)
(define (in-arrow n) (cond ((= n 0) 'done) ((- n 1) => in-arrow)))
(check (in-arrow tail-calls) 'done)

(claim "3.5/case-clause" "a case clause ends in a tail context" 'space)
(define (in-case n) (case (= n 0) ((#f) n (in-case (- n 1))) ((#t) 'done)))
(check (in-case tail-calls) 'done)

(claim "3.5/case-else" "the else clause of case ends in a tail context" 'space)
(define (in-case-else n) (case n ((0) 'done) (else n (in-case-else (- n 1)))))
(check (in-case-else tail-calls) 'done)

(claim "3.5/and" "the last expression of and is a tail context" 'space)
(define (in-and n) (and (> n 0) (in-and (- n 1))))
(check (in-and tail-calls) #f)

(claim "3.5/or" "the last expression of or is a tail context" 'space)
(define (in-or n) (or (= n 0) (in-or (- n 1))))
(check (in-or tail-calls) #t)

(claim "3.5/let" "the body of let ends in a tail context" 'space)
(define (in-let n) (let ((m (- n 1))) (if (= n 0) 'done (in-let m))))
(check (in-let tail-calls) 'done)

(claim "3.5/named-let" "the body of a named let ends in a tail context" 'space)
(define (in-named-let n) (let name ((m (- n 1))) (if (= n 0) 'done (in-named-let m))))
(check (in-named-let tail-calls) 'done)

(claim "3.5/let-star" "the body of let* ends in a tail context" 'space)
(define (in-let* n) (let* ((k n) (m (- k 1))) (if (= n 0) 'done (in-let* m))))
(check (in-let* tail-calls) 'done)

(claim "3.5/letrec" "the body of letrec ends in a tail context" 'space)
(define (in-letrec n) (letrec ((m (- n 1))) (if (= n 0) 'done (in-letrec m))))
(check (in-letrec tail-calls) 'done)

(claim "3.5/let-syntax" "the body of let-syntax ends in a tail context" 'space)
(define (in-let-syntax n) (let-syntax () (if (= n 0) 'done (in-let-syntax (- n 1)))))
(check (in-let-syntax tail-calls) 'done)

(claim "3.5/letrec-syntax" "the body of letrec-syntax ends in a tail context" 'space)
(define (in-letrec-syntax n) (letrec-syntax () (if (= n 0) 'done (in-letrec-syntax (- n 1)))))
(check (in-letrec-syntax tail-calls) 'done)

(claim "3.5/begin" "the last expression of begin is a tail context" 'space)
(define (in-begin n) (if (= n 0) 'done (begin n (in-begin (- n 1)))))
(check (in-begin tail-calls) 'done)

(claim "3.5/do-result" "the last result expression of do is a tail context" 'space)
(define (in-do n) (if (= n 0) 'done (do () (#t n (in-do (- n 1))))))
(check (in-do tail-calls) 'done)

(claim "3.5/do-loop" "the iteration of do, as 7.3 derives it, is a tail call" 'space)
(check (do ((n tail-calls (- n 1))) ((= n 0) 'done)) 'done)

(claim "3.5/apply" "apply calls its first argument by a tail call" 'space)
(define (in-apply n) (if (= n 0) 'done (apply in-apply (list (- n 1)))))
(check (in-apply tail-calls) 'done)

(claim "3.5/call-cc" "call-with-current-continuation calls its argument by a tail call" 'space)
(define (in-call/cc n)
  (if (= n 0) 'done (call-with-current-continuation (lambda (k) (in-call/cc (- n 1))))))
(check (in-call/cc tail-calls) 'done)

(claim "3.5/call-with-values" "call-with-values calls its consumer by a tail call" 'space)
(define (in-consumer n) (if (= n 0) 'done (call-with-values (lambda () (- n 1)) in-consumer)))
(check (in-consumer tail-calls) 'done)

;; Millions of calls of eval would take too long, so each of fewer calls carries a
;; large string, which a frame that outlives the call is likely to keep.
(claim "3.5/eval" "eval evaluates its argument in tail position" 'space)
(define eval-step
  '(lambda (step n ballast)
     (if (= n 0)
         'done
         (eval (list step (list 'quote step) (- n 1) (make-string 30000 #\x))
               (scheme-report-environment 5)))))
(check (eval (list eval-step (list 'quote eval-step) (quotient tail-calls 1000) "")
             (scheme-report-environment 5))
       'done)

(claim "3.5/eval-in-program" "a loop may pass through eval and the program's own procedure"
       'space 'program-environment)
(define (in-eval n ballast)
  (if (= n 0)
      'done
      (eval (list 'in-eval (- n 1) (make-string 30000 #\x)) (interaction-environment))))
(check (in-eval (quotient tail-calls 1000) "") 'done)
