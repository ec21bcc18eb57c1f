(define twice (lambda (f . more) (lambda (x) (f (f x)))))
((lambda (u) (set! u (twice cdr)) (if (u '(1 2 3)) (values 1 2))) #!undefined)
