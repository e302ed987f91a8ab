; flags: --engine walker
;; Inside (counting (mark) form ...), each (mark) becomes (its-rank . how-many-there-are).
;; The total is unknown when the first one is expanded. So the expander guesses, and when it meets
;; one too many, it goes back through a continuation and starts again with a better guess.

(eval-in-expansion-world
 (install-macro-form!
  'counting
  (lambda (e m)
    (define start-again #f)
    (define total (call/cc (lambda (k) (set! start-again k) 0)))
    (define rank 0)
    (define (mark use m)
      (set! rank (+ rank 1))
      (if (> rank total) (start-again rank) `'(,rank . ,total)))
    (really-expand `(begin ,@(cddr e)) (form-extend m (caadr e) mark)))))

(counting (here)
  (display (list (here) (list (here) '(here)) (here)))
  (newline))

(counting (outer)
  (display (list (outer) (counting (inner) (list (inner) (inner) (inner))) (outer)))
  (newline))
