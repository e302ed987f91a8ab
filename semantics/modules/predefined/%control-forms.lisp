;;; The macros that choose and repeat. Each expands its subforms in the order of the text.
(defmodule %control-forms
  (union (only (caddr cadr car cddr cdr cons eq? gensym list list? map null? pair?) (expose standard))
         (expose %syntax-tools)
         (syntax (union (expose %quasiquote) (only (let let*) (expose %binding-forms)))))
  (begin and or when unless cond case do while delay delay-force guard)

  (setq begin (macro 'begin "(begin form ...)" 0 #f (lambda (m . forms) `(progn ,@(expand-all forms m)))))

  ;; Gives `use` a fresh variable that holds the value of `code`.
  (setq holding
    (lambda (code use)
      (let ((variable (gensym 'value)))
        `((lambda (,variable) ,(use variable)) ,code))))

  (setq either (lambda (first second) (holding first (lambda (value) `(if ,value ,value ,second)))))

  (setq connective
    (lambda (unit join)
      (lambda (m . forms)
        (if (null? forms)
            unit
            (let chain ((codes (expand-all forms m)))
              (if (null? (cdr codes)) (car codes) (join (car codes) (chain (cdr codes)))))))))

  (setq and (macro 'and "(and form ...)" 0 #f (connective #t (lambda (first second) `(if ,first ,second #f)))))
  (setq or (macro 'or "(or form ...)" 0 #f (connective #f either)))

  (setq when
    (macro 'when "(when test form ...)" 2 #f
      (lambda (m test . forms) `(if ,(expand test m) ,(expand-sequence forms m)))))

  (setq unless
    (macro 'unless "(unless test form ...)" 2 #f
      (lambda (m test . forms) `(if ,(expand test m) ,(unspecified) ,(expand-sequence forms m)))))

  (setq else?
    (lambda (clauses)
      (let ((is-else (eq? (car (car clauses)) 'else)))
        (if is-else
            (expect (if (null? (cdr clauses)) (pair? (cdr (car clauses))) #f)
                    "(else form ...) as the last clause" (car clauses)))
        is-else)))

  (setq arrow? (lambda (clause) (eq? (cadr clause) '=>)))

  ;; What a clause does once it is chosen because of `variable`.
  (setq consequence
    (lambda (clause variable m)
      (if (arrow? clause)
          (progn (expect (sized? clause 3 3) "(test => receiver)" clause)
                 `(,(expand (caddr clause) m) ,variable))
          (expand-sequence (cdr clause) m))))

  (setq cond-clauses
    (lambda (clauses otherwise m)
      (if (null? clauses)
          otherwise
          (let ((clause (car clauses))
                (rest (lambda () (cond-clauses (cdr clauses) otherwise m))))
            (expect (sized? clause 1 #f) "(test form ...)" clause)
            (if (else? clauses)
                (expand-sequence (cdr clause) m)
                (let ((test (expand (car clause) m)))
                  (if (null? (cdr clause))
                      (either test (rest))
                      (if (arrow? clause)
                          (holding test (lambda (value) `(if ,value ,(consequence clause value m) ,(rest))))
                          `(if ,test ,(expand-sequence (cdr clause) m) ,(rest))))))))))

  (setq cond (macro 'cond "(cond clause ...)" 1 #f (lambda (m . clauses) (cond-clauses clauses (unspecified) m))))

  (setq case-clauses
    (lambda (clauses key m)
      (if (null? clauses)
          (unspecified)
          (let ((clause (car clauses)))
            (expect (sized? clause 2 #f) "((datum ...) form ...)" clause)
            (if (else? clauses)
                (consequence clause key m)
                (progn (expect (list? (car clause)) "((datum ...) form ...)" clause)
                       `(if ((access standard memv) ,key ',(car clause))
                            ,(consequence clause key m)
                            ,(case-clauses (cdr clauses) key m))))))))

  (setq case
    (macro 'case "(case key clause ...)" 2 #f
      (lambda (m key . clauses) (holding (expand key m) (lambda (key) (case-clauses clauses key m))))))

  ;; Calls a procedure of `names`, whose body `step` makes from the procedure's own name.
  (setq loop
    (lambda (names values step)
      (let ((again (gensym 'loop)))
        `(((lambda (,again) (setq ,again (lambda ,names ,(step again)))) #f) ,@values))))

  (setq expand-variable
    (lambda (spec m)
      (expect (sized? spec 2 3) "(variable value [step])" spec)
      (cons (name-in (car spec)) (expand-all (cdr spec) m))))

  (setq do
    (macro 'do "(do ((variable value [step]) ...) (test form ...) form ...)" 2 #f
      (lambda (m specs exit . body)
        (expect (list? specs) "((variable value [step]) ...)" specs)
        (expect (sized? exit 1 #f) "(test form ...)" exit)
        (let* ((specs (map (lambda (spec) (expand-variable spec m)) specs))
               (steps (map (lambda (spec) (if (null? (cddr spec)) (car spec) (caddr spec))) specs)))
          (loop (map car specs) (map cadr specs)
                (lambda (again)
                  `(if ,(expand (car exit) m)
                       ,(expand-sequence (cdr exit) m)
                       (progn ,@(expand-all body m) (,again ,@steps)))))))))

  (setq while
    (macro 'while "(while test form ...)" 1 #f
      (lambda (m test . body)
        (loop '() '() (lambda (again) `(if ,(expand test m) (progn ,@(expand-all body m) (,again))))))))

  (setq promise-by (lambda (maker) (lambda (m form) `((access standard ,maker) (lambda () ,(expand form m))))))
  (setq delay (macro 'delay "(delay form)" 1 1 (promise-by '%delay)))
  (setq delay-force (macro 'delay-force "(delay-force form)" 1 1 (promise-by '%delay-force)))

  (setq guard
    (macro 'guard "(guard (variable clause ...) form ...)" 2 #f
      (lambda (m handler . body)
        (expect (sized? handler 1 #f) "(variable clause ...)" handler)
        (let* ((reraise (gensym 'reraise))
               (clauses (cond-clauses (cdr handler) (list reraise) m)))
          `((access standard %guard)
            (lambda () ,@(expand-body body m))
            (lambda (,(name-in (car handler)) ,reraise) ,clauses)))))))
