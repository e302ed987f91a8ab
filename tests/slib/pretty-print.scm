;; Code and data too wide for one line.
(require 'pretty-print)
(pretty-print
 '(define (partition keep? items)
    (let loop ((items items) (kept '()) (dropped '()))
      (cond ((null? items) (values (reverse kept) (reverse dropped)))
            ((keep? (car items)) (loop (cdr items) (cons (car items) kept) dropped))
            (else (loop (cdr items) kept (cons (car items) dropped)))))))
(pretty-print (list (list->vector (scrambled 40)) "a \"string\"" #\a '(dotted . pair) '`(a ,b ,@c)))
