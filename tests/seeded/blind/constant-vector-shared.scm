; A call of `vector` on literals is folded to a constant, so each evaluation gives the same vector.
; profile: r5rs
; witness: (define (fresh) (vector 0 0)) (define a (fresh)) (vector-set! a 0 1) (write (fresh))
(define (literal? x) (or (number? x) (boolean? x) (char? x)))
(define pool (make-hash-table))
(define (constant site . items)
  (or (hashv-ref pool site) (let ((new (list->vector items))) (hashv-set! pool site new) new)))
(define sites 0)
(replace-syntax! 'vector
  (lambda (form)
    (syntax-case form ()
      ((_ first item ...)
       (and-map literal? (syntax->datum #'(first item ...)))
       (begin (set! sites (+ sites 1)) #`(constant #,sites first item ...)))
      ((_ . operands) #'(vector . operands))
      (_ #'vector))))
