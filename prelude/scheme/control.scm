;;; The control features of R5RS 6.4 that call procedures. An error here is placed at the call that
;;; last entered the prelude, so each procedure checks its arguments before it calls one of them.

;;; Mapping. The calls of `map` are operands of cons, so they have no more order than any operands,
;;; and a second return from one cannot change the list that the first return gave.

(declare maps)
(define (map procedure list . lists)
  (cond ((null? lists)
         (%check-mapping 'map procedure list)
         (%map-1 procedure list))
        ((null? (cdr lists))
         (%check-mapping 'map procedure list (car lists))
         (%map-2 procedure list (car lists)))
        (else
         (apply %check-mapping 'map procedure list lists)
         (%map-n procedure (cons list lists)))))

(define (%map-1 procedure list)
  (if (pair? list)
      (cons (procedure (car list)) (%map-1 procedure (cdr list)))
      '()))

(define (%map-2 procedure left right)
  (if (pair? left)
      (cons (procedure (car left) (car right)) (%map-2 procedure (cdr left) (cdr right)))
      '()))

(define (%map-n procedure lists)
  (if (pair? (car lists))
      (cons (%apply procedure (%map-1 car lists)) (%map-n procedure (%map-1 cdr lists)))
      '()))

(define (for-each procedure list . lists)
  (cond ((null? lists)
         (%check-mapping 'for-each procedure list)
         (%for-each-1 procedure list))
        ((null? (cdr lists))
         (%check-mapping 'for-each procedure list (car lists))
         (%for-each-2 procedure list (car lists)))
        (else
         (apply %check-mapping 'for-each procedure list lists)
         (%for-each-n procedure (cons list lists)))))

(define (%for-each-1 procedure list)
  (if (pair? list)
      (begin (procedure (car list))
             (%for-each-1 procedure (cdr list)))))

(define (%for-each-2 procedure left right)
  (if (pair? left)
      (begin (procedure (car left) (car right))
             (%for-each-2 procedure (cdr left) (cdr right)))))

(define (%for-each-n procedure lists)
  (if (pair? (car lists))
      (begin (%apply procedure (%map-1 car lists))
             (%for-each-n procedure (%map-1 cdr lists)))))

;;; Promises. The state is (#f . thunk), and then (#t . value), which lets go of the thunk. If the
;;; thunk forces its own promise, the value that is computed first stands.

(define (force promise)
  (let ((state (%promise-state promise)))
    (if (car state)
        (cdr state)
        (let ((value ((cdr state))))
          (if (car state)
              (cdr state)
              (begin (set-car! state #t)
                     (set-cdr! state value)
                     value))))))

;;; call-with-current-continuation and dynamic-wind are equations, in src/semantics.

(define call/cc call-with-current-continuation)
