;;; Quasiquotation (R5RS 4.2.6). The level is () outside any inner quasiquote, and (level) inside one.
;;; The %literal forms are quote, cons, append and list->vector, but make a constant of whatever has no
;;; comma. They and %template show `explore` which calls belong to one quasiquotation.

(define-syntax quasiquote
  (syntax-rules ()
    ((_ template) (%template (%quasi template ())))))

(define-syntax %quasi
  (syntax-rules (quasiquote unquote unquote-splicing)
    ((_ (unquote expression) ()) expression)
    ((_ (unquote-splicing expression) ())
     (%syntax-error expression "misplaced unquote-splicing"
                    ",@ must be an element of a list or a vector"))
    ((_ (unquote template) (level))
     (%literal-cons (%literal unquote) (%quasi (template) level)))
    ((_ (unquote-splicing template) (level))
     (%literal-cons (%literal unquote-splicing) (%quasi (template) level)))
    ((_ (quasiquote template) level)
     (%literal-cons (%literal quasiquote) (%quasi (template) (level))))
    ((_ ((unquote-splicing expression)) ()) (%literal-append expression))
    ((_ ((unquote-splicing expression) . rest) ()) (%literal-append expression (%quasi rest ())))
    ((_ (first . rest) level) (%literal-cons (%quasi first level) (%quasi rest level)))
    ((_ #(element ...) level) (%literal-vector (%quasi-elements level element ...)))
    ((_ atom level) (%literal atom))))

;; Unlike a list, a vector has no tail that could be read as (unquote expression).
(define-syntax %quasi-elements
  (syntax-rules (unquote-splicing)
    ((_ level) (%literal ()))
    ((_ () (unquote-splicing expression) . rest)
     (%literal-append expression (%quasi-elements () . rest)))
    ((_ level first . rest) (%literal-cons (%quasi first level) (%quasi-elements level . rest)))))

(define-syntax unquote
  (syntax-rules ()
    ((_ . operands)
     (%syntax-error (unquote . operands) "unquote outside a quasiquote"
                    "a comma belongs inside `(...); spaces alone separate arguments"))))

(define-syntax unquote-splicing
  (syntax-rules ()
    ((_ . operands)
     (%syntax-error (unquote-splicing . operands) "unquote-splicing outside a quasiquote"
                    ",@ belongs inside `(...); apply spreads a list over arguments"))))
