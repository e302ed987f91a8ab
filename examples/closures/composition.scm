;;; Two interpretations of +, composed in both orders. The order decides which additions are logged.
(import (scheme base) (scheme write) (denote closures))

;; An interpretation runs a thunk. Each reads + when it is applied, so under the other
;; one it finds that one's addition, and builds on it.
(define (with-complex thunk)
  (let ((add +))
    ((substitute (lambda (z w) (cons (add (car z) (car w)) (add (cdr z) (cdr w)))) add thunk))))

(define (with-logging thunk)
  (let ((add +))
    ((substitute (lambda (x y)
                   (write (list 'adding x y))
                   (newline)
                   (add x y))
                 add
                 thunk))))

(define (program) (+ '(1 . 2) '(10 . 20)))

(define (show label thunk)
  (display label)
  (newline)
  (write (thunk))
  (newline))

(show "Logging the complex addition" (lambda () (with-complex (lambda () (with-logging program)))))
(show "Logging the real additions that it is made of" (lambda () (with-logging (lambda () (with-complex program)))))
