;;; r5rs-cases 1
;;; What the runner asks of a host before it trusts the host's answers, in this order.

(claim "probe/pass" "the harness passes a right value")
(check (cons 'a 1) '(a . 1))

(claim "probe/fail" "the harness fails a wrong value")
(check (cons 'a 1) '(a . 2) '(b . 1))

;; Its recursion is shallow, so even a host that leaks runs it in the least memory that
;; its collector allows. It also wakes whatever the host needs for eval.
(claim "probe/space" "as much garbage as a loop of tail calls may make" 'space)
(define (litter n)
  (if (< n 10)
      (vector-length (make-vector 100 (lambda () n)))
      (- (litter (quotient n 2)) (litter (quotient n 2)))))
(check (begin (litter tail-calls) (eval '(if #t 'done) (scheme-report-environment 5))) 'done)
