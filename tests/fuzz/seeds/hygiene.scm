(define-syntax define-swapper
  (syntax-rules ()
    ((_ name) (define-syntax name (syntax-rules () ((_ a b rest (... ...)) (let ((t a)) (set! a b) (set! b t))))))))
(define-swapper swap!)
(write (let ((t 1) (if list) (x 2))
         (swap! t x)
         (let-syntax ((get (syntax-rules () ((_) x))))
           (letrec-syntax ((x (syntax-rules () ((_ y) (if t y (get))))))
             (x (or #f t))))))
