; flags: --lang functional
;; Dynamic binding, from map-closure and call/cc.

;; x, with `new` in every slot of that name. `new` may have such slots itself, which laziness allows.
(define (rebind target new x)
  (cond ((pair? x) (cons (rebind target new (car x)) (rebind target new (cdr x))))
        ((procedure? x) (map-closure (lambda (n old) (rebind target new (if (name=? n target) new old))) x))
        (else x)))

;; (set! x e) stands for (set (name x) e).
(define (set target new) (call/cc (lambda (k) ((rebind target new k) #f))))

;; (fluid-let ((x new)) body) is (fluid-let (name x) x new (lambda () body)). Other assignments outlast it.
(define (fluid-let target old new thunk)
  (set target new)
  (let ((result (thunk)))
    (set target old)
    result))

(define base 10)
(define calls 0)

(define (digits n)
  (set! calls (+ calls 1))
  (let more ((n n) (found '()))
    (if (< n base)
        (cons n found)
        (more (quotient n base) (cons (remainder n base) found)))))

(list (digits 25)
      (fluid-let (name base) base 2 (lambda () (digits 25)))
      (digits 25)
      calls)
