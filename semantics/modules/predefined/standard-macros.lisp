;;; The usual macros, each a modifier of its own (§3.12), and the walker that knows them all (§4.2).
(defmodule standard-macros
  (union (only (for-each list) (expose standard))
         (rename ((pure-macroexpand initial-walker)) (only (pure-macroexpand) (expose %kernel)))
         (rename ((extend add-keyword)) (only (expand-body extend macro name-in) (expose %syntax-tools)))
         (only (pattern-variables) (expose %rewriting))
         (expose %quasiquote) (expose %binding-forms) (expose %control-forms) (expose %place-forms))
  (union extend standard-macroexpand pure-macroexpand
         (syntax (union (expose %quasiquote) (expose %binding-forms) (expose %control-forms) (expose %place-forms)
                        defmacro push-macro)))

  ;; These are variables of their own, so that assigning one disturbs no macro.
  (setq extend add-keyword)
  (setq pure-macroexpand initial-walker)
  (setq push-macro push)

  (with-syntax (%quasiquote quasiquote)
    (setq defmacro
      (macro 'defmacro "(defmacro name parameters form ...)" 3 #f
        (lambda (m name pattern . body)
          `(setq ,(name-in name)
                 ((access %rewriting rewriting-modifier)
                  ',name ',pattern (lambda ,(pattern-variables pattern) ,@(expand-body body m))))))))

  (setq standard-macroexpand initial-walker)
  (for-each (lambda (modifier) (setq standard-macroexpand (modifier standard-macroexpand)))
            (list quasiquote defmacro
                  define let let* letrec letrec* dynamic-let parameterize case-lambda
                  begin and or when unless cond case do while delay delay-force guard
                  set! setf push pop incf decf dynamic dynamic-setq)))
