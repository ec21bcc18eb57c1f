;;; dynamic-wind: dynamic binding, escapes through several extents, and multiple values.
(define level 0)
(define crossings 0)
(define (deeper thunk)
  (dynamic-wind (lambda () (set! level (+ level 1)) (set! crossings (+ crossings 1)))
                thunk
                (lambda () (set! level (- level 1)))))
(define (search n escape)
  (cond ((> n 0) (deeper (lambda () (search (- n 1) escape))))
        (escape (escape level))
        (else (values level 1))))
(do ((i 0 (+ i 1))
     (sum 0 (+ sum
               (call-with-current-continuation (lambda (k) (search 4 k)))
               (call-with-values (lambda () (search 3 #f)) +))))
    ((= i 1200000) (write (list sum crossings level))))
