(define (memv x) (case (* x 2) ((2 4) 'small) (else (cond ((assv x '((5 . a))) => cdr) (x)))))
(write (do ((i 0 (+ i 1)) (l '() (cons (memv i) l))) ((= i 6) l) (and i (display i))))
(write (let* ((x 1) (x (delay x))) (let loop ((n (force x))) (if (< n 3) (loop (+ n 1)) n))))
