;;; r5rs-cases 1

(claim "3.5/not-tail" "a call outside a tail context returns to its caller")
(check (let count ((n 1000)) (if (= n 0) 0 (+ 1 (count (- n 1))))) 1000)
(check-notes (let walk ((n 2)) (if (> n 0) (walk (- n 1))) (note n)) '(0 1 2))
(check (let f ((n 1)) (if (= n 0) #f (or (f 0) 'second))) 'second)
(check (let f ((n 1)) (if (= n 0) #t (and (f 0) 'second))) 'second)

(claim "3.5/operands-first" "a tail call computes every operand before it rebinds any")
(check (let swap ((a 1) (b 2) (n 1)) (if (= n 0) (list a b) (swap b a (- n 1)))) '(2 1))
(check (let turn ((a 1) (b 2) (c 3) (n 2)) (if (= n 0) (list a b c) (turn b c a (- n 1))))
       '(3 1 2))

(claim "3.5/fresh-frame" "a tail call leaves alone the variables that a closure holds")
(check (let loop ((n 0) (kept '()))
         (if (= n 3) (map (lambda (f) (f)) kept) (loop (+ n 1) (cons (lambda () n) kept))))
       '(2 1 0))

(claim "3.5/assigned-loop" "a procedure's call of itself goes through its variable")
(check (let loop ((n 0)) (set! loop (lambda (n) 'replaced)) (if (= n 0) (loop 1) 'original))
       'replaced)
