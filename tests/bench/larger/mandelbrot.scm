;; Counts the points of a grid that stay in the Mandelbrot set: floating point in nested loops.
(define (stays? cx cy)
  (let loop ((x 0.) (y 0.) (n 0))
    (cond ((= n 100) #t)
          ((> (+ (* x x) (* y y)) 4.) #f)
          (else (loop (+ (- (* x x) (* y y)) cx) (+ (* 2. x y) cy) (+ n 1))))))

(define size 256)

(write (do ((row 0 (+ row 1))
            (total 0 (do ((column 0 (+ column 1))
                          (total total (if (stays? (- (/ column 128.) 1.5) (- (/ row 128.) 1.)) (+ total 1) total)))
                         ((= column size) total))))
           ((= row size) total)))
(newline)
