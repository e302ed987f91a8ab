; flags: --lang functional
;; Assignment in a language without any: go on with a copy of the continuation in which the variable differs.

;; x, with `new` in every slot of that name. `new` may have such slots itself, which laziness allows.
(define (rebind target new x)
  (cond ((pair? x) (cons (rebind target new (car x)) (rebind target new (cdr x))))
        ((procedure? x) (map-closure (lambda (n old) (rebind target new (if (name=? n target) new old))) x))
        (else x)))

;; (set! x e) stands for (set (name x) e).
(define (set target new) (call/cc (lambda (k) ((rebind target new k) #f))))

(define (make-counter)
  (let ((count 0))
    (lambda () (set! count (+ count 1)) count)))

(define (counters)
  (let ((one (make-counter)) (other (make-counter)))
    (list (one) (one) (other) (one) (other))))

(define (knot n)
  (let ((factorial #f))
    (set! factorial (lambda (n) (if (= n 0) 1 (* n (factorial (- n 1))))))
    (factorial n)))

(list (counters) (knot 10))
