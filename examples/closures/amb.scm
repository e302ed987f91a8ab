; flags: --lang functional
;; Backtracking that undoes assignments. An old continuation still has the old values, so there is no trail to keep.

(define fail #f)

;; It does not look inside `fail`, whose continuation so keeps the values of its own time.
(define (rebind target new x)
  (define (slot n old)
    (cond ((name=? n target) new)
          ((name=? n (name fail)) old)
          (else (rebind target new old))))
  (cond ((pair? x) (cons (rebind target new (car x)) (rebind target new (cdr x))))
        ((procedure? x) (map-closure slot x))
        (else x)))

(define (set target new) (call/cc (lambda (k) ((rebind target new k) #f))))

(define (amb choices)
  (cond ((null? choices) (fail))
        ((call/cc (lambda (k) (set! fail (lambda () (k #f))) #t)) (car choices))
        (else (amb (cdr choices)))))

(define steps 0)

(let* ((a (amb '(2 3 4)))
       (b (amb '(4 5))))
  (set! steps (+ steps 1))
  (write (list a b))
  (newline)
  (if (= (+ (* a a) (* b b)) 25)
      (list a b 'steps steps)
      (fail)))
