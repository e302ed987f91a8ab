;; A hygienic expander, on a macro whose names collide with its user's.
(require 'macros-that-work)
(macwork:eval '(define-syntax either
                 (syntax-rules ()
                   ((either) #f)
                   ((either first rest ...) (let ((value first)) (if value value (either rest ...)))))))
(show (macwork:eval '(let ((value 5) (if list)) (either #f (if value)))))
(show (macwork:eval '(do ((i 0 (+ i 1)) (all '() (cons (case i ((1) 'one) (else i)) all))) ((= i 3) `(0 ,@all)))))
