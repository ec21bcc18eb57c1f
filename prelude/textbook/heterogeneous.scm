;;; The heterogeneous arrays that end Schmidt's section 7.3. An array is #(map lower upper), and never
;;; changes. The symbol err is Errvalue, and anything else is a first-order value.

(define (%hetero-map array) (vector-ref array 0))

(define (%hetero-lower array) (vector-ref array 1))

(define (%hetero-upper array) (vector-ref array 2))

(define (%hetero-element array index)
  (or (%radix-ref (%hetero-map array) index) 'err))

(define (%hetero-access-value indexes value)
  (cond ((null? indexes) value)
        ((and (vector? value) (<= (%hetero-lower value) (car indexes) (%hetero-upper value)))
         (%hetero-access-value (cdr indexes) (%hetero-element value (car indexes))))
        (else 'err)))

(define (%hetero-update-value indexes new current)
  (cond ((null? indexes) new)
        ((vector? current)
         (let* ((index (car indexes))
                (element (%hetero-update-value (cdr indexes) new (%hetero-element current index))))
           (vector (%radix-with (%hetero-map current) index element)
                   (min index (%hetero-lower current))
                   (max index (%hetero-upper current)))))
        ((eq? current 'err)
         (%hetero-update-value indexes new (vector (%radix-empty) (car indexes) (car indexes))))
        (else 'err)))
