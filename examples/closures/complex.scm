; flags: --lang functional
;; Complex arithmetic for code that was written for reals. The number a+bi is the pair (a . b).

(define (replace new old x)
  (cond ((eq? x old) new)
        ((pair? x) (cons (replace new old (car x)) (replace new old (cdr x))))
        ((procedure? x) (map-closure (lambda (n v) (replace new old v)) x))
        (else x)))

(define (complex z) (if (pair? z) z (cons z 0)))
(define (complex-sum +) (lambda ((cons a b) (cons c d)) (cons (+ a c) (+ b d))))
(define (mixed-sum +) (lambda (z w) ((complex-sum +) (complex z) (complex w))))

;; The first style lifts + alone, which then looks at its arguments in each call.
(define (with-complex thunk) ((replace (mixed-sum +) + thunk)))

;; The second lifts the reals too, once. Constants are slots, so it finds them.
(define (lifted x)
  (cond ((eq? x +) (complex-sum +))
        ((real? x) (cons x 0))
        ((pair? x) (cons (lifted (car x)) (lifted (cdr x))))
        ((procedure? x) (map-closure (lambda (n v) (lifted v)) x))
        (else x)))

(define (double x) (+ x x))
(define add-ten (let ((ten 10)) (lambda (x) (+ x ten))))
;; It holds + in a variable of its own, where redefining + would not reach.
(define h (let ((plus +)) (lambda (x) (plus x 5))))

(define (show label value) (display label) (display ": ") (write value) (newline))

(begin
  (show "lifting +" (with-complex (lambda () (list (double '(2 . 3)) (add-ten '(1 . 2)) (h '(1 . 2))))))
  (show "lifting reals too" (list ((lifted double) '(2 . 3)) ((lifted add-ten) '(1 . 2)) ((lifted h) '(1 . 2))))
  (show "afterwards" (h 1))
  ;; The thunk is now the rest of the program.
  (call/cc with-complex)
  (show "for good" (h '(1 . 2)))
  (add-ten 1))
