; A vector template under an ellipsis gives a vector for each match (R7RS 4.3.2).
(write (let-syntax ((m (syntax-rules () ((_ a #f (c ...) ...) '(#(c ...) ...))))) (m #t #f ())))
