(write (call-with-current-continuation
        (lambda (k)
          (dynamic-wind (lambda () (display 'in))
                        (lambda () (for-each k (map + '(1 2) '(3 4))))
                        (lambda () (display 'out))))))
(write (eval (list 'let '((x 1)) (list car ''(x)) (apply list 'quote '(#(y)))) (null-environment 5)))
