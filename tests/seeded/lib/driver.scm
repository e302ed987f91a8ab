; Runs a program as `guile -s` does, with the fault that is loaded after this file, if any:
;   guile --no-auto-compile --r7rs -L . -l driver.scm -l FAULT -c '(run-program "FILE")'
; The program has a module of its own. So a fault sees the right bindings, and the program does not see its helpers.

; These change the program's own file, but not the files that it includes, loads or imports.
(define rewrite-text identity)
(define rewrite-form identity)

(define replacements '())
(define replaced (make-hash-table))  ; so that two libraries that share a binding still do

; Gives `name` the value (spoil right), in a script and in each (scheme ...) library that exports it.
(define (replace! name spoil) (set! replacements (acons name spoil replacements)))
(define (replace-syntax! name transformer)
  (replace! name (lambda (right) (make-syntax-transformer name 'macro transformer))))

(define (patch! interface)
  (for-each (lambda (entry)
              (let ((right (module-variable interface (car entry))))
                (when right
                  (let ((wrong (or (hashq-ref replaced right) (make-variable ((cdr entry) (variable-ref right))))))
                    (hashq-set! replaced right wrong)
                    (hashq-set! replaced wrong wrong)
                    (module-add! interface (car entry) wrong)))))
            replacements)
  interface)

; A library is patched when it is imported, so a script does not pay for loading it.
(set! resolve-interface
      (let ((right resolve-interface))
        (lambda (name . options)
          (let ((interface (apply right name options)))
            (if (eq? (car name) 'scheme) (patch! interface) interface)))))

; Calls `thunk` in a frame of its own, of which 20,000 may nest.
; An escape leaves the count too high, so the real stack decides.
(define leaked 0)
(define (leak thunk)
  (let ((outer leaked))
    (set! leaked (+ outer 1))
    (when (> leaked 20000)
      (set! leaked 0)
      (when (> (stack-length (make-stack #t)) 20000) (error "stack overflow")))
    (call-with-values thunk (lambda results (set! leaked outer) (apply values results)))))

(define (run-program file)
  (let* ((text (call-with-input-file file (@ (ice-9 rdelim) read-string) #:encoding "UTF-8"))
         (port (open-input-string (rewrite-text text)))
         (program (make-fresh-user-module)))
    (set-module-uses! program (list (patch! (make-module 0 (list the-scm-module)))))
    (set-module-duplicates-handlers! program (lookup-duplicates-handlers '(replace last)))
    (set-port-filename! port (canonicalize-path file))  ; `include` and `load` look beside it
    (do ((form (read port) (read port))) ((eof-object? form))
      (set-current-module program)  ; `define-library` leaves another one current
      (primitive-eval (rewrite-form form)))))
