;;; Forward-mode derivatives of procedures that were written for plain numbers.
(import (scheme base) (scheme write) (denote closures))

;; x + x'e, where e squared is 0. Each call of `derivative` has an e of its own, so calls can nest.
(define-record-type dual
  (make-dual epsilon primal tangent)
  dual?
  (epsilon dual-epsilon)
  (primal dual-primal)
  (tangent dual-tangent))

(define (derivative f)
  (lambda (x)
    (define epsilon (list 'e))
    (define (ours? u) (and (dual? u) (eq? (dual-epsilon u) epsilon)))
    (define (primal u) (if (ours? u) (dual-primal u) u))
    (define (tangent u) (if (ours? u) (dual-tangent u) 0))

    ;; `rule` gives the tangent of the result from both primals and both tangents.
    (define (lift operation rule)
      (lambda (u v)
        (if (or (ours? u) (ours? v))
            (make-dual epsilon
                       (operation (primal u) (primal v))
                       (rule (primal u) (tangent u) (primal v) (tangent v)))
            (operation u v))))

    (define lifted
      (list (cons + (lift + (lambda (u du v dv) (+ du dv))))
            (cons - (lift - (lambda (u du v dv) (- du dv))))
            (cons * (lift * (lambda (u du v dv) (+ (* du v) (* u dv)))))
            (cons / (lift / (lambda (u du v dv) (/ (- (* du v) (* u dv)) (* v v)))))))

    ;; All four change at once. The walk is lazy, so it ends on a recursive procedure.
    (define (reinterpret value)
      (cond ((assq value lifted) => cdr)
            ((procedure? value) (lazy-map-closure (lambda (slot old) (reinterpret old)) value))
            (else value)))

    (tangent ((reinterpret f) (make-dual epsilon x 1)))))

(define (power x n)
  (if (= n 0) 1 (* x (power x (- n 1)))))

(define (show label value)
  (display label)
  (display " = ")
  (write value)
  (newline))

(show "(x^5)' at 2" ((derivative (lambda (x) (power x 5))) 2))
(show "(x/(1+x))' at 3" ((derivative (lambda (x) (/ x (+ 1 x)))) 3))
(show "(x^5)'' at 2" ((derivative (derivative (lambda (x) (power x 5)))) 2))
(show "d/dx x (d/dy x+y) at 1"
      ((derivative (lambda (x) (* x ((derivative (lambda (y) (+ x y))) 1)))) 1))
