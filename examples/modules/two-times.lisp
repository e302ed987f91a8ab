;;; Expansion and the run have separate stores (§3.10, §3.11). `serials` is loaded afresh for each module
;;; that uses its macro, and once more for the run.
(defmodule serials
  (union (expose standard) (syntax (expose standard-macros)))
  (union issued (syntax (serial)))
  (define issued 0)
  (defmacro serial () (incf issued)))

(defmodule first (union (expose standard) (expose serials)) (early)
  (setq early (list (serial) (serial) (serial))))

(defmodule second (union (expose standard) (expose serials) (expose first)) (main)
  (setq main (lambda () (write (list early (serial) issued)) (newline))))

(start-module second main)
