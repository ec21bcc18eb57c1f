;;; Sparse tables from natural numbers, for stores, heterogeneous arrays and dynamic environments.
;;; An absent key has the value #f.
;;;
;;; A table is (span . node). A node is a vector of 16 slots, and each slot covers `span` keys: it
;;; holds a value if the span is 1, and otherwise a node or #f.

(define (%radix-empty)
  (cons 1 (make-vector 16 #f)))

(define (%radix-ref table key)
  (cond ((< key (* 16 (car table))) (%radix-find (cdr table) (car table) key))
        (else #f)))

(define (%radix-find node span key)
  (cond ((not node) #f)
        ((eq? span 1) (vector-ref node key))
        (else (%radix-find (vector-ref node (quotient key span))
                           (quotient span 16)
                           (remainder key span)))))

;; A table like this one but for the key.
(define (%radix-with table key value)
  (%radix-put table key value (lambda (node) (list->vector (vector->list node)))))

;; Likewise, but the old table must not be used again.
(define (%radix-with! table key value)
  (cond ((and (eq? (car table) 1) (< key 16))
         (vector-set! (cdr table) key value)
         table)
        (else (%radix-put table key value (lambda (node) node)))))

;; `own` gives a node that may be changed.
(define (%radix-put table key value own)
  (let ((span (car table)))
    (if (< key (* 16 span))
        (cons span (%radix-insert (cdr table) span key value own))
        (let ((root (make-vector 16 #f)))
          (vector-set! root 0 (cdr table))
          (%radix-put (cons (* 16 span) root) key value own)))))

(define (%radix-insert node span key value own)
  (let ((node (if node (own node) (make-vector 16 #f)))
        (slot (quotient key span)))
    (vector-set! node slot
                 (if (eq? span 1)
                     value
                     (%radix-insert (vector-ref node slot) (quotient span 16) (remainder key span)
                                    value own)))
    node))

;; Calls (visit key value), from the least key up.
(define (%radix-for-each visit table)
  (let walk ((node (cdr table)) (span (car table)) (first 0))
    (do ((slot 0 (+ slot 1)))
        ((= slot 16))
      (let ((child (vector-ref node slot)))
        (cond ((not child))
              ((eq? span 1) (visit (+ first slot) child))
              (else (walk child (quotient span 16) (+ first (* slot span)))))))))
