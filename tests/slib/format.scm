;; Common Lisp's directives: padding, radixes, numerals, floats, iteration and case.
(require 'format)
(show (format #f "~a and ~s, ~10a|~10@a|" "text" "text" 'left 'right))
(show (format #f "~d ~:d ~8,'0b ~o ~x ~@d" 42 1234567 37 64 48879 5))
(show (format #f "~r; ~:r; ~@r" 90210 43 1987))
(show (format #f "~,2f ~8,3f ~,2e ~$" 3.14159 -27.5 12345.678 19.5))
(show (format #f "~{~a~^, ~} ~:{<~a=~a>~}" '(1 2 3) '((a 1) (b 2))))
(show (format #f "~[none~;one~:;many~] ~:[no~;yes~] ~d pon~:@p" 7 #t 2))
(show (format #f "~:(two words~) ~:@(loud~) ~?" "<~a>" '(inner)))
