;;; For SLIB's defmacro. It is here so that it means the real define-syntax, which the package
;;; macro-by-example replaces at top level.

;; `note` is given the name and the transformer, and returns the transformer.
(define-syntax %defmacro
  (syntax-rules ()
    ((_ note name formals . body)
     (define-syntax name (%procedure-macro (note 'name (lambda formals . body)))))))
