;;; r5rs-cases 1
;;; The macros of 7.3 are programs that any Scheme must be able to run. These cases use
;;; the same devices.

(claim "7.3/string-marker" "a string in a pattern can mark a private step of a macro")
(define-syntax stepping
  (syntax-rules ()
    ((stepping "next" name) name)
    ((stepping "next" name step) step)
    ((stepping (name init step ...) ...)
     (let ((name init) ...) (list (stepping "next" name step ...) ...)))))
(check (stepping (a 1) (b 2 (+ a b))) '(1 3))

(claim "7.3/temporaries" "a macro can make one temporary for each of its operands")
(define-syntax assign-together
  (syntax-rules ()
    ((assign-together () ((name value temp) ...)) (let ((temp value) ...) (set! name temp) ...))
    ((assign-together ((name value) more ...) (done ...))
     (assign-together (more ...) (done ... (name value temp))))))
(check (let ((a 1) (b 2) (temp 3)) (assign-together ((a b) (b temp) (temp a)) ()) (list a b temp))
       '(2 3 1))

(claim "7.3/own-else" "a macro can take else and => as literals, and hand them on to cond")
(define-syntax choose
  (syntax-rules (else =>)
    ((choose (else e)) (list 'else e))
    ((choose (test => f)) (list 'arrow (f test)))
    ((choose clause ...) (cond clause ...))))
(check (list (choose (else 1)) (choose (2 => -))) '((else 1) (arrow -2)))
(check (list (choose (#f 0) (else 1)) (choose (#f 0) (2 => -))) '(1 -2))

(claim "7.3/rebinding" "a program may bind a derived keyword to a macro of its own")
(check (letrec-syntax ((and (syntax-rules () ((and) 0) ((and a b ...) (+ a (and b ...))))))
         (and 1 2 3))
       6)
(check (let-syntax ((let (syntax-rules () ((let a b c) 'mine))))
         (let* ((a 1)) (list a (let 1 2 3))))
       '(1 mine))
