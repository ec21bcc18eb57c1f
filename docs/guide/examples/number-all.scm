(define (make-counter)
  (let ((count 0))
    (lambda ()
      (set! count (+ count 1))
      count)))

(define next! (make-counter))

(define (number-all items)
  (if (null? items)
      '()
      (let ((entry (cons (next!) (car items))))
        (cons entry (number-all (cdr items))))))

(define fruit (list 'apple 'pear 'fig))
(display "numbered: ")
(write (number-all fruit))
