;;; SRFI 0: code chosen by the features of the implementation.

(define-syntax cond-expand
  (syntax-rules (else)
    ((_) (%syntax-error (cond-expand) "no clause of cond-expand applies" "add an else clause"))
    ((_ (else form ...)) (begin form ...))
    ((_ (requirement form ...) clause ...)
     (%if-feature requirement (begin form ...) (cond-expand clause ...)))))

(define-syntax %if-feature
  (syntax-rules (and or not denote r5rs srfi-0 srfi-6 srfi-22 srfi-23)
    ((_ (and) yes no) yes)
    ((_ (and first . rest) yes no) (%if-feature first (%if-feature (and . rest) yes no) no))
    ((_ (or) yes no) no)
    ((_ (or first . rest) yes no) (%if-feature first yes (%if-feature (or . rest) yes no)))
    ((_ (not requirement) yes no) (%if-feature requirement no yes))
    ((_ denote yes no) yes)
    ((_ r5rs yes no) yes)
    ((_ srfi-0 yes no) yes)
    ((_ srfi-6 yes no) yes)
    ((_ srfi-22 yes no) yes)
    ((_ srfi-23 yes no) yes)
    ((_ other yes no) no)))
