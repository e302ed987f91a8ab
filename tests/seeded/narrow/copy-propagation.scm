; In `(let ((y x)) ...)` with no `set!` in sight, y becomes x, although a call may assign x.
; profile: r5rs
; witness: (define x 1) (define (bump!) (set! x (+ x 1))) (write (let ((y x)) (bump!) (list x y)))
(define (atoms x) (cond ((pair? x) (append (atoms (car x)) (atoms (cdr x)))) ((null? x) x) (else (list x))))
(replace-syntax! 'let
  (lambda (form)
    (syntax-case form ()
      ((_ ((y x)) . body)
       (and (identifier? #'x) (not (bound-identifier=? #'x #'y)) (not (memq 'set! (atoms (syntax->datum #'body)))))
       #'(let ((own #f) (get (lambda () x)))  ; a macro may still assign y
           (let-syntax ((y (identifier-syntax (name (if own (car own) (get))) ((set! name new) (set! own (list new))))))
             (let () . body))))
      ((_ . rest) #'(let . rest)))))
