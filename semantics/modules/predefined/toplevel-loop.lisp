;;; Evaluates each form on standard input, in the pure language, and prints its value (§4.2).
(defmodule toplevel-loop
  (expose library)
  (immutable (start))
  (setq start
    (lambda ignored
      ((lambda (form)
         (if (not (eof-object? form))
             (progn (write (eval/cm form))
                    (newline)
                    (start))))
       (read)))))
