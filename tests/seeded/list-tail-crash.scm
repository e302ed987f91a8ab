; `list-tail` crashes the process at the very end of a list.
(define list-tail
  (let ((right list-tail))
    (lambda (items count)
      (let ((tail (right items count))) (if (null? tail) (kill (getpid) SIGSEGV) tail)))))
