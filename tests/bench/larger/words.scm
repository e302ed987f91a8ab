;; Counts generated words in a hash table of its own: strings, characters, vectors and big numbers.
(define buckets (make-vector 1021 '()))

(define (hash word)
  (do ((i 0 (+ i 1))
       (h 7 (modulo (+ (* h 31) (char->integer (string-ref word i))) 1021)))
      ((= i (string-length word)) h)))

(define (count! word)
  (let* ((index (hash word))
         (entry (assoc word (vector-ref buckets index))))
    (if entry
        (set-cdr! entry (+ (cdr entry) 1))
        (vector-set! buckets index (cons (cons word 1) (vector-ref buckets index))))))

(define (word-of seed)
  (string-append "w" (number->string (modulo (quotient seed 65536) 5000) 16)))

(do ((i 0 (+ i 1))
     (seed 1 (modulo (+ (* seed 6364136223846793005) 1442695040888963407) 18446744073709551616)))
    ((= i 200000))
  (count! (word-of seed)))

(write (apply + (map (lambda (bucket) (apply + (map (lambda (entry) (* (cdr entry) (cdr entry))) bucket)))
                     (vector->list buckets))))
(newline)
