;;; r5rs-cases 1

(claim "4.2.6/splice-non-list" "it is an error to splice what is not a list")
(check-error `(1 ,@2 3))

(claim "4.2.6/splice-outside" "it is an error to splice outside a list or vector")
(check-error `,@(list 1))
