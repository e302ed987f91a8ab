;; Objects with inheritance, which SLIB defines by syntax-rules.
(require 'macro)
(require 'yasos)
(macro:eval '(define-operation (area shape) 'unknown))
(macro:eval '(define-operation (label shape) 'plain))
(macro:eval '(define (square-of side) (object ((area self) (* side side)))))
(macro:eval '(define (tile-of side) (object-with-ancestors ((base (square-of side))) ((label self) 'tile))))
(show (macro:eval '(list (area (tile-of 3)) (label (tile-of 3)) (label 'circle) (area 'circle))))
