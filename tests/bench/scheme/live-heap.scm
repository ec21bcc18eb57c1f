;;; Allocation beside a large live heap: a long-lived tree, and many short-lived ones.
(define (tree depth) (if (= depth 0) '() (cons (tree (- depth 1)) (tree (- depth 1)))))
(define (size t) (if (null? t) 0 (+ 1 (size (car t)) (size (cdr t)))))
(define kept (tree 22))
(define recent (make-vector 64 '()))
(define (churn rounds total)
  (if (= rounds 0)
      total
      (let ((t (tree 14)))
        (vector-set! recent (modulo rounds 64) t)
        (churn (- rounds 1) (+ total (size t))))))
(write (list (churn 800 0) (size kept)))
