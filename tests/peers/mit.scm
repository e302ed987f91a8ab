;;; MIT Scheme runs a script in its interaction environment, so the driver keeps its own names in another. It takes a
;;; program only as a whole file. It folds case unless told not to, and is told here, or most cases would differ.
(let ((top-level (nearest-repl/environment)) (driver (extend-top-level-environment system-global-environment)))
  (define (describe problem) (if (condition? problem) (condition/report-string problem) (write-to-string problem)))

  (define (library-files) ((string-splitter 'delimiter #\:) (get-environment-variable "LIBRARY_FILES")))

  (define (load-program)
    (let ((out (current-output-port)))
      (with-exception-handler
       (lambda (problem)
         (write-string (string-append "[[error: " (describe problem) "]]") out)
         (flush-output out)
         (%exit 0))
       (lambda () (for-each load (append (library-files) '("case.scm")))))))

  (environment-define driver 'describe describe)
  (environment-define driver 'evaluate (lambda (form) (eval form top-level)))
  (load (merge-pathnames "driver.scm" (current-load-pathname)) driver)
  (parameterize ((param:reader-fold-case? (and (get-environment-variable "FOLD_CASE") #t))
                 (param:suppress-loading-message? #t))
    (if (get-environment-variable "WHOLE_PROGRAM") (load-program) ((environment-lookup driver 'run-case))))
  (flush-output)
  (%exit 0))
