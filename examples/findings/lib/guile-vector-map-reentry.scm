; A later return from `vector-map` does not change an earlier result (R7RS 6.10).
(import (scheme base) (scheme write))
(write
  (let ((k #f) (n 0) (all '()))
    (let ((v (vector-map (lambda (x) (call/cc (lambda (c) (set! k c) 0))) #(0))))
      (set! all (cons v all))
      (set! n (+ n 1))
      (if (< n 2) (k n) all))))
