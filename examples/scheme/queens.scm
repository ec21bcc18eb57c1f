;;; Eight queens: counts the solutions, and draws the first.

;; A placement lists the columns of the queens, the latest row first.
(define (safe? column placement)
  (let check ((rest placement) (distance 1))
    (or (null? rest)
        (and (not (memv (abs (- column (car rest))) (list 0 distance)))
             (check (cdr rest) (+ distance 1))))))

(define (solutions size)
  (let extend ((placement '()) (found '()))
    (if (= (length placement) size)
        (cons (reverse placement) found)
        (do ((column (- size 1) (- column 1))
             (found found (if (safe? column placement)
                              (extend (cons column placement) found)
                              found)))
            ((< column 0) found)))))

(define (draw solution)
  (for-each (lambda (queen)
              (do ((column 0 (+ column 1)))
                  ((= column (length solution)) (newline))
                (if (> column 0) (display " "))
                (display (if (= column queen) "Q" "."))))
            solution))

(let ((all (solutions 8)))
  (display (length all))
  (display " solutions. The first:")
  (newline)
  (draw (car all)))
