;;; Generators by call/cc: compares the leaves of two trees without listing either.

;; Turns a procedure that walks a structure into one that gives an item at each call, then `done`.
(define (make-generator walk)
  (define return #f)
  (define (resume)
    (walk (lambda (item)
            (call-with-current-continuation
             (lambda (rest-of-walk)
               (set! resume (lambda () (rest-of-walk #f)))
               (return item)))))
    (set! resume (lambda () (return 'done)))
    (resume))
  (lambda ()
    (call-with-current-continuation
     (lambda (caller)
       (set! return caller)
       (resume)))))

(define (leaves tree)
  (make-generator
   (lambda (yield)
     (let walk ((tree tree))
       (cond ((pair? tree) (walk (car tree)) (walk (cdr tree)))
             ((not (null? tree)) (yield tree)))))))

(define (same-leaves? left right)
  (let ((next-left (leaves left))
        (next-right (leaves right)))
    (let compare ()
      (let ((leaf (next-left)))
        (and (eqv? leaf (next-right))
             (or (eq? leaf 'done) (compare)))))))

(define (report left right)
  (write left)
  (display (if (same-leaves? left right) " has the leaves of " " differs from "))
  (write right)
  (newline))

(report '((1 2) (3 (4))) '(1 (2 (3 4))))
(report '((1 2) 3) '(1 (3 2)))
