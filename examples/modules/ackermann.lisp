;;; Modules share bindings, not values (§2.2). `classroom` lowers a limit that belongs to `ackermann`,
;;; and hands on the function without the limit.
(defmodule ackermann
  ((arithmetic integer-eqn =) (arithmetic integer-add +) (arithmetic integer-subtract -) (arithmetic integer-lessp <))
  (ack limit)
  (setq limit 4)
  (setq ack
    (lambda (m n)
      (if (< limit m)
          'refused
          (if (= m 0)
              (+ n 1)
              (ack (- m 1) (if (= n 0) 1 (ack m (- n 1)))))))))

(defmodule classroom
  ((ackermann ack ack) (ackermann limit limit))
  (ack)
  (setq limit 2))

(defmodule homework
  ((classroom ack ack) (standard write write) (standard newline newline))
  (main)
  (setq main
    (lambda (n)
      (write (ack 2 n)) (newline)
      (write (ack 3 n)) (newline))))

(start-module homework main 3)
