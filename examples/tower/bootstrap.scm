; flags: --engine bare
;; The bare engine replaces itself. It knows one keyword, at the very top of a form, and that is
;; enough to put a better `expand` one level up. Until then everything is pure Scheme.

(eval-in-expansion-world
 (begin
   (define rewriters '())

   (define (define-rewriter! keyword rewriter)
     (set! rewriters (cons (cons keyword rewriter) rewriters)))

   (define (expand-all forms)
     (if (pair? forms)
         ((lambda (first) (cons first (expand-all (cdr forms)))) (expand (car forms)))
         forms))

   (define (expand-compound form entry)
     (if entry (expand (apply (cdr entry) (cdr form))) (expand-all form)))

   (set! expand
         (lambda (form)
           (if (if (pair? form) (not (eq? (car form) 'quote)) #f)
               (expand-compound form (assq (car form) rewriters))
               form)))

   (define-rewriter! 'eval-in-expansion-world eval)))

;; The keyword now works at any depth.
(display (list 'six 'is (eval-in-expansion-world (* 2 3))))
(newline)

;; And the language can grow.
(eval-in-expansion-world
 (define-rewriter! 'let
   (lambda (bindings . body)
     (cons (cons 'lambda (cons (map car bindings) body)) (map cadr bindings)))))

(let ((width 3) (height 4))
  (display (list 'area (* width height)))
  (newline))
