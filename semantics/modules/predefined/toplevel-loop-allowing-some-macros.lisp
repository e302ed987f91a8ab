;;; The toplevel loop with the standard macros, which it therefore needs at run time (§4.2).
(defmodule toplevel-loop-allowing-some-macros
  (union (expose library) (expose standard-macros))
  (immutable (start))
  (define (start . ignored)
    (let ((form (read)))
      (unless (eof-object? form)
        (write (eval/cm (standard-macroexpand form standard-macroexpand)))
        (newline)
        (start)))))
