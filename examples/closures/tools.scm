;;; Tracing, profiling, sandboxing, patching and measuring, with no help from the code concerned.
(import (scheme base) (scheme file) (scheme write) (denote closures))

(define (say . items)
  (for-each display items)
  (newline))

(define (double x) (+ x x))
(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))

(say "Every entrance and exit:")
(trace (lambda () (double 4)))

(say "Calls of each procedure:")
(say (profile (lambda () (fib 10))))

(define (tidy-up) (delete-file "precious.txt"))
(define (without-deleting thunk)
  (guard (condition ((eq? condition 'refused) condition))
    (sandbox (lambda (procedure arguments) (not (eq? procedure delete-file)))
             (lambda () (raise 'refused))
             thunk)))
(say "In the sandbox: " (without-deleting (lambda () (fib 10))) ", " (without-deleting tidy-up))

(define quadruple (let ((twice double)) (lambda (x) (twice (twice x)))))
(say "Before the patch: " (quadruple 1))
(patch double (lambda (x) (* x 10)))
(say "After it: " (quadruple 1))

(define kept '())
(define pairs-before (car (room)))
(set! kept (make-list 1000 'x))
(define pairs-after (car (room)))
(say "New pairs: " (- pairs-after pairs-before))
