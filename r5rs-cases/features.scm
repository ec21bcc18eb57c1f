;;; r5rs-cases 1
;;; What the report lets a Scheme leave out. A Scheme has a feature if it passes the
;;; probe here; if not, the cases tagged with that feature are skipped.

(claim "feature/reals" "general inexact real numbers (6.2.3)")
(check (if (exact? 1.5) #f (< 1 1.5 2)) #t)

(claim "feature/doubles" "inexact reals with the 53 bits of an IEEE double (6.2.3)")
(check (if (< 1.0 (+ 1.0 2.3e-16)) (= 1.0 (+ 1.0 1.1e-16)) #f) #t)

(claim "feature/bignums" "exact integers of practically unlimited size (6.2.3)")
(check (exact? 1000000000000000000000000000000000000000000000000000000000001) #t)

(claim "feature/rationals" "exact rationals that are not integers (6.2.3)")
(check (if (exact? 1/2) (< 0 1/2 1) #f) #t)

(claim "feature/complex" "general complex numbers (6.2.3)")
(check (number? 1.5+2.5i) #t)

(claim "feature/exact-complex" "exact complex numbers (6.2.3)")
(check (exact? 1+2i) #t)

(claim "feature/n-ary-minus" "- and / with more than two arguments (6.2.5)")
(check (if (number? (- 8 2 2)) (number? (/ 8 2 2)) #f) #t)

(claim "feature/radix-prefixes" "string->number with a radix prefix (6.2.6)")
(check (number? (string->number "#d1")) #t)

(claim "feature/interaction-environment" "interaction-environment (6.5)")
(check (procedure? interaction-environment) #t)

(claim "feature/program-environment" "an interaction-environment with the program's bindings (6.5)")
(define of-the-program 'seen)
(check (eval 'of-the-program (interaction-environment)) 'seen)

(claim "feature/with-files" "with-input-from-file and with-output-to-file (6.6.1)")
(check (if (procedure? with-input-from-file) (procedure? with-output-to-file) #f) #t)

(claim "feature/load" "load (6.6.4)")
(check (procedure? load) #t)

(claim "feature/transcripts" "transcript-on and transcript-off (6.6.4)" 'files)
(check (begin (transcript-on "probe.tmp") (transcript-off) #t) #t)
