;;; The macros that bind variables. Each expands its subforms in the order of the text.
(defmodule %binding-forms
  (union (only (cadr car cdr for-each list? map null? pair? symbol?) (expose standard))
         (expose %syntax-tools)
         (syntax (expose %quasiquote)))
  (define let let* letrec letrec* dynamic-let parameterize case-lambda)

  ;; Applies `receiver` to the names of the bindings and their expanded values.
  (setq with-bindings
    (lambda (bindings m receiver)
      (expect (list? bindings) "a list of bindings" bindings)
      (for-each (lambda (binding) (expect (sized? binding 2 2) "(variable value)" binding)) bindings)
      (receiver (map (lambda (binding) (name-in (car binding))) bindings) (expand-all (map cadr bindings) m))))

  (setq abstraction (lambda (parameters body m) `(lambda ,parameters ,@(expand-body body m))))

  (setq definition
    (macro 'define "(define name value) or (define (name parameter ...) form ...)" 2 #f
      (lambda (m target . forms)
        (if (pair? target)
            (progn (note-definition (name-in (car target)))
                   `(setq ,(car target) ,(abstraction (cdr target) forms m)))
            (progn (note-definition (name-in target))
                   (expect (null? (cdr forms)) "(define name value)" `(define ,target ,@forms))
                   `(setq ,target ,(expand (car forms) m)))))))

  (setq define
    (lambda (syntax) (definition (extend syntax 'lambda (lambda (text m) (scoped-lambda syntax text m))))))

  (setq named-let
    (lambda (m name bindings body)
      (expect (pair? body) "(let name ((variable value) ...) form ...)" `(let ,name ,bindings))
      (with-bindings bindings m
        (lambda (names values)
          `(((lambda (,name) (setq ,name ,(abstraction names body m))) #f) ,@values)))))

  (setq let
    (macro 'let "(let [name] ((variable value) ...) form ...)" 2 #f
      (lambda (m bindings . body)
        (if (symbol? bindings)
            (named-let m bindings (car body) (cdr body))
            (with-bindings bindings m (lambda (names values) `(,(abstraction names body m) ,@values)))))))

  (setq nested
    (lambda (names values forms)
      (if (null? names)
          forms
          `(((lambda (,(car names)) ,@(nested (cdr names) (cdr values) forms)) ,(car values))))))

  (setq let*
    (macro 'let* "(let* ((variable value) ...) form ...)" 2 #f
      (lambda (m bindings . body)
        (with-bindings bindings m
          (lambda (names values)
            (if (null? names)
                `(,(abstraction names body m))
                (car (nested names values (expand-body body m)))))))))

  (setq recursive-bindings
    (lambda (m bindings . body)
      (with-bindings bindings m
        (lambda (names values)
          `((lambda ,names ,@(map (lambda (name value) `(setq ,name ,value)) names values) ,@(expand-body body m))
            ,@(map unspecified names))))))

  (setq letrec (macro 'letrec "(letrec ((variable value) ...) form ...)" 2 #f recursive-bindings))
  (setq letrec* (macro 'letrec* "(letrec* ((variable value) ...) form ...)" 2 #f recursive-bindings))

  (setq dynamic-let
    (macro 'dynamic-let "(dynamic-let ((name value) ...) form ...)" 2 #f
      (lambda (m bindings . body)
        (with-bindings bindings m
          (lambda (names values)
            `((access %kernel call-with-dynamic-bindings)
              ',names ((access standard list) ,@values) ,(abstraction '() body m)))))))

  (setq parameters-and-values
    (lambda (bindings m)
      (if (null? bindings)
          '()
          (progn (expect (sized? (car bindings) 2 2) "(parameter value)" (car bindings))
                 `(,@(expand-all (car bindings) m) ,@(parameters-and-values (cdr bindings) m))))))

  (setq parameterize
    (macro 'parameterize "(parameterize ((parameter value) ...) form ...)" 2 #f
      (lambda (m bindings . body)
        (expect (list? bindings) "a list of bindings" bindings)
        ((lambda (operands) `((access standard %parameterize) ,(abstraction '() body m) ,@operands))
         (parameters-and-values bindings m)))))

  (setq case-lambda
    (macro 'case-lambda "(case-lambda (parameters form ...) ...)" 0 #f
      (lambda (m . clauses)
        `((access standard %case-lambda)
          ,@(map (lambda (clause)
                   (expect (sized? clause 2 #f) "(parameters form ...)" clause)
                   (abstraction (car clause) (cdr clause) m))
                 clauses))))))
