;; Lists and vectors, keys, stability and merging.
(require 'sort)
(show (sort (scrambled 60) <))
(show (sort! (list->vector (scrambled 30)) >))
(show (sort (scrambled 30) < (lambda (n) (modulo n 5))))
(show (merge '(1 4 9) '(2 3 10) <))
(show (list (sorted? '(1 2 2) <) (sorted? '#(2 1) <)))
