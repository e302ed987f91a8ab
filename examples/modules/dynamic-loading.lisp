; flags: -I lib
;;; A module is a file on the -I path, and its body sees the dynamic variables of whoever loads it (§2.7).
(defmodule app
  (union (expose standard) (expose dynamic-loading) (syntax (expose standard-macros)))
  (main)
  (define (main name)
    (write (dynamic-let ((*terms* 2)) (load-module euler))) (newline)
    (write (dynamic-let ((*terms* 5)) (dynamic-load-module name))) (newline)))

(start-module app main euler)
