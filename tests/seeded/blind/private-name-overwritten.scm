; A library that exports a macro keeps its private names global, so the program's definitions overwrite them.
; profile: r7rs
; witness: private-name-overwritten.witness
(define libraries '())
(define (exports-macro? interface)
  (or-map identity (module-map (lambda (name box) (and (variable-bound? box) (macro? (variable-ref box)))) interface)))
(set! resolve-interface
      (let ((right resolve-interface))
        (lambda (name . options)
          (let ((interface (apply right name options)))
            (when (and (not (memq (car name) '(scheme guile srfi ice-9 rnrs system language)))
                       (not (member name libraries))
                       (exports-macro? interface))
              (set! libraries (cons name libraries)))
            interface))))
(define (overwrite! program name)
  (for-each (lambda (library)
              (let* ((module (resolve-module library)) (box (module-local-variable module name)))
                (when (and box (not (memq box (module-map (lambda (_ box) box) (module-public-interface module)))))
                  (variable-set! box (module-ref program name)))))
            libraries))
(define defined #f)  ; by the form before
(set! rewrite-form
      (lambda (form)
        (when defined (overwrite! (current-module) defined))
        (set! defined
              (and (pair? form) (eq? (car form) 'define) (if (pair? (cadr form)) (caadr form) (cadr form))))
        form))
