; Ten million transitions of the example's automaton. A list that long would itself fill the
; memory, so the input is a number: how many symbols of c a d a d … r are left.
(load "../../../examples/automaton.scm")

(define transitions 10000000)
(set! empty? zero?)
(set! rest (lambda (left) (- left 1)))
(set! first
      (lambda (left)
        (cond ((= left transitions) 'c)
              ((= left 1) 'r)
              ((odd? left) 'a)
              (else 'd))))

(display transitions)
(display " transitions: ")
(display (accessor? transitions))
(newline)
