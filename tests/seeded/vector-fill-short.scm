; `vector-fill!` misses the last element.
(define (vector-fill! vector fill)
  (do ((i 0 (+ i 1))) ((>= (+ i 1) (vector-length vector))) (vector-set! vector i fill)))
