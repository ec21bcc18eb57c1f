;;; Closures: Takeuchi's function in continuation-passing style, and Church numerals.
(define (tak x y z k)
  (if (not (< y x))
      (k z)
      (tak (- x 1) y z
           (lambda (a)
             (tak (- y 1) z x
                  (lambda (b) (tak (- z 1) x y (lambda (c) (tak a b c k)))))))))
(define (church n)
  (if (= n 0)
      (lambda (f) (lambda (x) x))
      (let ((less (church (- n 1))))
        (lambda (f) (lambda (x) (f ((less f) x)))))))
(define (times a b) (lambda (f) (a (b f))))
(define (unchurch n) ((n (lambda (i) (+ i 1))) 0))
(write (list (tak 30 21 12 (lambda (v) v))
             (unchurch (times (church 250) (times (church 200) (church 200))))))
