;;; Arithmetic under the names of §2.2. The bindings are its own, so assigning one leaves `standard` alone.
(defmodule arithmetic
  (only (= < > <= >= + - * quotient remainder modulo) (expose standard))
  (integer-eqn integer-lessp integer-greaterp integer-leq integer-geq
   integer-add integer-subtract integer-multiply integer-quotient integer-remainder integer-modulo)
  (setq integer-eqn =)
  (setq integer-lessp <)
  (setq integer-greaterp >)
  (setq integer-leq <=)
  (setq integer-geq >=)
  (setq integer-add +)
  (setq integer-subtract -)
  (setq integer-multiply *)
  (setq integer-quotient quotient)
  (setq integer-remainder remainder)
  (setq integer-modulo modulo))
