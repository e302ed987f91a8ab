(define-library (srfi 211 syntax-case)
  (export syntax-case syntax with-syntax quasisyntax unsyntax unsyntax-splicing _ ...
          identifier? bound-identifier=? free-identifier=? syntax->datum datum->syntax
          generate-temporaries syntax-violation make-variable-transformer)
  (import (scheme base) (denote syntax primitive))
  (begin
    (define-syntax with-syntax
      (syntax-rules ()
        ((_ ((pattern expression) ...) . body)
         (syntax-case (list expression ...) () ((pattern ...) (let () . body))))))

    (define-syntax unsyntax (syntax-rules ()))
    (define-syntax unsyntax-splicing (syntax-rules ()))

    ;; Each escape becomes a new pattern variable, which a `with-syntax` around the template binds.
    (define-syntax quasisyntax
      (lambda (use)
        (define bindings '())
        ;; Gives the elements that stand for the expressions. `after` follows each variable.
        (define (escapes expressions after)
          (apply append
                 (map (lambda (variable expression)
                        (let ((elements (cons variable after)))
                          (set! bindings (cons (list (if (null? after) variable elements) expression) bindings))
                          elements))
                      (generate-temporaries expressions)
                      expressions)))
        (define (walk template depth)
          (define (before-rest elements) (append elements (walk (cdr template) depth)))
          (syntax-case template (quasisyntax unsyntax unsyntax-splicing)
            ((unsyntax e) (= depth 0) (car (escapes (cdr template) '())))
            (((unsyntax e ...) . rest) (= depth 0) (before-rest (escapes (cdar template) '())))
            (((unsyntax-splicing e ...) . rest) (= depth 0)
             (before-rest (escapes (cdar template) (list (syntax (... ...))))))
            ((unsyntax . rest) (> depth 0) (cons (car template) (walk (cdr template) (- depth 1))))
            ((unsyntax-splicing . rest) (> depth 0) (cons (car template) (walk (cdr template) (- depth 1))))
            ((quasisyntax inner) (cons (car template) (walk (cdr template) (+ depth 1))))
            ((first . rest) (before-rest (list (walk (car template) depth))))
            (#(element ...) (list->vector (walk (vector->list template) depth)))
            (atom template)))
        (syntax-case use ()
          ((_ template)
           (let ((plain (walk (syntax template) 0)))
             (list (syntax with-syntax) (reverse bindings) (list (syntax syntax) plain)))))))))
