; A product with a literal 0 is folded to 0, and the effects of its other operand are lost.
; profile: r5rs
; witness: (define n 0) (define (next!) (set! n (+ n 1)) n) (write (* (next!) 0)) (write n)
(replace-syntax! '*
  (lambda (form)
    (syntax-case form ()
      ((_ 0 (f . operands)) 0)
      ((_ (f . operands) 0) 0)
      ((_ . operands) #'(* . operands))
      (_ #'*))))
