;;; MIT Scheme runs a script in a child of its global environment. It takes a program only as a whole file.
(define top-level (extend-top-level-environment system-global-environment))

(define (evaluate form) (eval form top-level))

(define (describe problem) (if (condition? problem) (condition/report-string problem) problem))

(load (merge-pathnames "driver.scm" (current-load-pathname)))

(define (load-program)
  (with-exception-handler
   (lambda (problem) (display "[[error: ") (display (describe problem)) (display "]]") (flush-output) (%exit 0))
   (lambda () (for-each load (append (library-files) '("case.scm"))))))

(define (library-files)
  (let ((names (get-environment-variable "LIBRARY_FILES")))
    (if names ((string-splitter 'delimiter #\:) names) '())))

(parameterize ((param:reader-fold-case? #f) (param:suppress-loading-message? #t))
  (if (get-environment-variable "WHOLE_PROGRAM") (load-program) (run-case)))
(flush-output)
(%exit 0)
