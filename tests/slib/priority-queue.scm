;; A heap gives back its items from the greatest.
(require 'priority-queue)
(define heap (make-heap <))
(for-each (lambda (n) (heap-insert! heap n)) (scrambled 40))
(do () ((zero? (heap-length heap))) (show (heap-extract-max! heap)))
