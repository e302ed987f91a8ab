;; Insertion, lookup and removal under equal?.
(require 'hash-table)
(define table (make-hash-table 17))
(define (key-of n) (list (number->string n) n))
(for-each (lambda (n) ((hash-associator equal?) table (key-of n) (- n))) (scrambled 50))
(for-each (lambda (n) ((hash-remover equal?) table (key-of n))) (scrambled 20))
(show (map (lambda (n) ((hash-inquirer equal?) table (key-of n))) (scrambled 60)))
