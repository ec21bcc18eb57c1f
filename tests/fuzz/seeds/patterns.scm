(define-syntax table
  (syntax-rules (by)
    ((_ by #(key value ...) ...) '((key . #(value ...)) ...))
    ((_ (a b ...) ... . tail) '(a ... (b ... ...) tail))
    ((_ "text" 1 #\c) 'data)))
(write (list (table by #(a 1 2) #(b)) (table (1 2) (3) . 4) (table "text" 1 #\c)))
