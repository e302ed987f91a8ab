; `...` still acts as an ellipsis in a `syntax-rules` that names another.
; profile: r7rs
; witness: (define-syntax m (syntax-rules ::: () ((_ x :::) '(x ::: ...)))) (write (length (m 1 2)))
(define (spoil x custom)
  (syntax-case x ()
    ((a . b) (cons (spoil #'a custom) (spoil #'b custom)))
    (_ (if (eq? (syntax->datum x) '...) custom x))))
(replace-syntax! 'syntax-rules
  (lambda (form)
    (syntax-case form ()
      ((_ custom literals . rules) (identifier? #'custom) #`(syntax-rules custom literals . #,(spoil #'rules #'custom)))
      ((_ . rest) #'(syntax-rules . rest)))))
