;;; r5rs-cases 1

(claim "6.6.1/closed" "it is an error to use a port that has been closed" 'files)
(define kept (call-with-output-file "closed.tmp" (lambda (port) (write 1 port) port)))
(check-error (write-char #\a kept))
(check-error (read (call-with-input-file "closed.tmp" (lambda (port) port))))
(check-error (let ((port (open-input-file "closed.tmp"))) (close-input-port port) (read-char port)))

(claim "6.6.1/not-a-port" "it is an error to pass anything else for a port")
(check-error (read-char "text"))
(check-error (display 1 'port))
