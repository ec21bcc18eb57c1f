;;; r5rs-cases 1

(claim "2/symbol-case" "upper and lower case are not distinguished in a symbol")
(check (eq? 'Foo 'FOO) #t)
(check (eq? 'V17a 'v17a) #t)

(claim "2/variable-case" "a variable or keyword may be written in either case")
(check (let ((Width 3)) WIDTH) 3)
(check (IF #f 1 (CAR '(2))) 2)

(claim "2/number-case" "case is not significant in a number or a boolean")
(check #X1ab 427)
(check #x1AB 427)
(check (list #T #F) '(#t #f))

(claim "2/constant-case" "case is kept in character and string constants")
(check (char=? #\a #\A) #f)
(check (string=? "a" "A") #f)

(claim "2/identifiers" "the identifiers that 2.1 lists are symbols" 'example)
(check (map symbol? '(lambda q list->vector soup + <=?)) '(#t #t #t #t #t #t))
(check (symbol? 'the-word-recursion-has-many-meanings) #t)

(claim "2/initials" "each special initial may begin an identifier")
(check (map symbol->string '(! $ % & * / < = > ? ^ _ ~))
       '("!" "$" "%" "&" "*" "/" "<" "=" ">" "?" "^" "_" "~"))
(check (map symbol->string '(!1 $2 %3 &4 *5 /6 <7 =8 >9))
       '("!1" "$2" "%3" "&4" "*5" "/6" "<7" "=8" ">9"))
(check (let ((? 1) (^ 2) (_ 3) (~ 4)) (list ? ^ _ ~)) '(1 2 3 4))

(claim "2/colon" "a colon is a letter, wherever it stands in an identifier")
(check (let ((:a 1)) :a) 1)
(check (let ((a: 1)) a:) 1)
(check (symbol? ':) #t)

(claim "2/subsequents" "digits and + - . @ may follow the first character")
(check (map symbol->string '(*+ *- *. *@ *0 *.* *...)) '("*+" "*-" "*." "*@" "*0" "*.*" "*..."))
(check (let ((a.b 1) (a@b 2) (a+b 3) (a-1 4)) (list a.b a@b a+b a-1)) '(1 2 3 4))
(check (length '(a.b)) 1)

(claim "2/peculiar" "+, - and ... are identifiers")
(check (map symbol->string '(+ - ...)) '("+" "-" "..."))
(check (length '(a ... b)) 3)
(check (let ((+ 1) (- 2)) (list + -)) '(1 2))

(claim "2/number-like" "an identifier that resembles part of a number is a symbol")
(check (map symbol? '(e1 i /2 x10 inf nan)) '(#t #t #t #t #t #t))

(claim "2/whitespace" "whitespace between tokens is insignificant")
(check (   +   1
           2   ) 3)
(check ' a 'a)
(check '#( 1  2 ) '#(1 2))
(check `( 1 , (+ 1 1) ,@ (list 3)) '(1 2 3))

(claim "2/string-whitespace" "whitespace inside a string is significant")
(check (string-length " a  b ") 6)

(claim "2/comment" "a comment runs to the end of its line and counts as whitespace")
(check '(a;b
         c) '(a c))
(check '(1;2
         3) '(1 3))
(check (list 1 ; ) " #\ ( '
             2) '(1 2))
(check '(a . ; the tail follows
           b) (cons 'a 'b))

(claim "2/semicolon" "a semicolon in a string or a character starts no comment")
(check (string-length "a;b") 3)
(check (list #\; 1) (list (string-ref ";" 0) 1))

(claim "2/factorial" "the commented factorial of 2.2 runs" 'example)
(define fact
  (lambda (n)
    (if (= n 0)
        1 ; nothing is left to multiply
        (* n (fact (- n 1))))))
(check (fact 5) 120)
