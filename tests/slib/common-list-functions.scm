;; Lists as sets and as sequences.
(require 'common-list-functions)
(show (list (union '(a b c) '(c d)) (intersection '(a b c) '(c a)) (set-difference '(a b c) '(b))))
(show (remove-duplicates (map (lambda (n) (modulo n 7)) (scrambled 30))))
(show (list (reduce + (scrambled 30)) (find-if even? (scrambled 30)) (butlast '(1 2 3 4) 2) (position 'c '(a b c))))
