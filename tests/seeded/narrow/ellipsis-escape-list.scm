; In a template, `(... ...)` escapes an ellipsis, but `(... (a ...))` does not.
; profile: r7rs
; witness: (define-syntax def (syntax-rules () ((_ name) (define-syntax name (... (syntax-rules () ((_ x ...) (list x ...)))))))) (def all) (write (all 1 2))
(define (spoil template)
  (syntax-case template ()
    ((dots (a . b)) (eq? (syntax->datum #'dots) '...) #'(a . b))
    ((a b ... . tail) #`(#,@(map spoil #'(a b ...)) . tail))
    (_ template)))
(replace-syntax! 'syntax-rules
  (lambda (form)
    (syntax-case form ()
      ((_ (literal ...) (pattern template) ...)
       (with-syntax (((spoilt ...) (map spoil #'(template ...)))) #'(syntax-rules (literal ...) (pattern spoilt) ...)))
      ((_ . rest) #'(syntax-rules . rest)))))
