;;; The chapter's notation for values. Printing is what demands the components of a pair.

(define (%fl-brief value)
  (cond ((string? value) value)
        ((null? value) "unit")
        ((boolean? value) (if value "true" "false"))
        ((number? value) (number->string value))
        ((symbol? value) (string-append "'" (symbol->string value)))
        ((pair? value) "a pair")
        (else "procedure")))

;; `limit` bounds the length of each list. A value can also be infinitely deep, or infinite in both
;; directions at once, so the depth and the total number of pairs have bounds too.
(define (%fl-answer-text answer limit)
  (let ((port (open-output-string))
        (deepest (max limit 100))
        (pairs-left (* 100 (max limit 1000))))

    (define (show component depth)
      (let ((value (%fl-settle component)))
        (cond ((not (pair? value)) (display (%fl-brief value) port))
              ((> depth deepest) (display "..." port))
              (else (show-chain value (+ depth 1))))))

    ;; Only the end of a chain of pairs tells whether it is a list.
    (define (show-chain chain depth)
      (let walk ((rest chain) (count 0) (elements '()))
        (cond ((and (pair? rest) (< count limit) (> pairs-left 0))
               (set! pairs-left (- pairs-left 1))
               (walk (%fl-settle (cdr rest)) (+ count 1) (cons (car rest) elements)))
              ((or (pair? rest) (null? rest))
               (show-list (reverse elements) (pair? rest) depth))
              (else (show-pairs (reverse elements) rest depth)))))

    (define (show-list elements goes-on? depth)
      (display "[" port)
      (let next ((elements elements) (separator ""))
        (cond ((and (pair? elements) (> pairs-left 0))
               (display separator port)
               (show (car elements) depth)
               (next (cdr elements) ", "))
              ((or (pair? elements) goes-on?)
               (display separator port)
               (display "..." port))))
      (display "]" port))

    (define (show-pairs elements end depth)
      (for-each (lambda (element)
                  (display "<" port)
                  (show element depth)
                  (display ", " port))
                elements)
      (show end depth)
      (display (make-string (length elements) #\>) port))

    (show answer 1)
    (get-output-string port)))
