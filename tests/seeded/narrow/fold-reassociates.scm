; `(+ (+ x a) b)` with literal a and b is folded to `(+ x a+b)`, although x may be inexact.
; profile: r5rs
; witness: (define (f x) (+ (+ x 1) 1)) (write (- (f 9007199254740992.) 9007199254740992.))
(define (literal? x) (number? (syntax->datum x)))
(replace-syntax! '+
  (lambda (form)
    (syntax-case form ()
      ((plus (inner x a) b)
       (and (identifier? #'inner) (free-identifier=? #'plus #'inner) (literal? #'a) (literal? #'b))
       #'(+ x (+ a b)))
      ((_ . operands) #'(+ . operands))
      (_ #'+))))
