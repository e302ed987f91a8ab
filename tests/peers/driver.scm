;;; Evaluates case.scm form by form. An error is noted and the next form still runs, so that one disagreement
;;; does not hide the rest. The Scheme's own file supplies `evaluate`, and `describe`, which gives #f for a raised
;;; object that is no error but its way to exit.
(define (run-case)
  (let ((in (open-input-file "case.scm")) (out (current-output-port)))
    (let loop ()
      (if (call-with-current-continuation
           (lambda (resume)
             (with-exception-handler
              (lambda (problem)
                (let ((text (describe problem)))
                  (when text (write-string (string-append "[[error: " text "]]\n") out))
                  (resume text)))
              (lambda ()
                (let ((form (read in)))
                  (and (not (eof-object? form)) (begin (evaluate form) #t)))))))
          (loop)))))
