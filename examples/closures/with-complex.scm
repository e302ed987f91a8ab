;;; Complex addition for code that knows only reals. A pair (a . b) stands for a + bi.
(import (scheme base) (scheme write) (denote closures))

(define (show label value)
  (display label)
  (display ": ")
  (write value)
  (newline))

(define (re z) (if (pair? z) (car z) z))
(define (im z) (if (pair? z) (cdr z) 0))

(define (complex-version add)
  (lambda (z w)
    (if (or (pair? z) (pair? w))
        (cons (add (re z) (re w)) (add (im z) (im w)))
        (add z w))))

(define (with-complex thunk)
  ((substitute (complex-version +) + thunk)))

;; Assigning to + would reach f and g, but not h, which has kept the procedure itself.
(define (f x) (+ x x))
(define g (let ((y 10)) (lambda (x) (+ x y))))
(define h (let ((p +)) (lambda (x) (p x 5))))

(show "f" (with-complex (lambda () (f '(2 . 3)))))
(show "g" (with-complex (lambda () (g '(1 . 2)))))
(show "h" (with-complex (lambda () (h '(1 . 2)))))

(show "h outside" (guard (condition (#t 'error)) (h '(1 . 2))))

;; A continuation that is called with no values is a thunk: the rest of the program.
(call/cc with-complex)
(show "h from now on" (h '(1 . 2)))
