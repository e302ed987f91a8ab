; `quotient` by a literal power of two becomes an arithmetic shift, which rounds a negative fixnum down.
; profile: r5rs
; witness: (define (quarter n) (quotient n 4)) (write (quarter -7))
(define (power? d) (and (exact-integer? d) (> d 1) (= (logcount d) 1)))
(define (shift n d)
  (if (and (exact-integer? n) (<= most-negative-fixnum n most-positive-fixnum)) (floor-quotient n d) (quotient n d)))
(replace-syntax! 'quotient
  (lambda (form)
    (syntax-case form ()
      ((_ n d) (and (power? (syntax->datum #'d)) (not (number? (syntax->datum #'n)))) #'(shift n d))
      ((_ . operands) #'(quotient . operands))
      (_ #'quotient))))
