; `read` forgets `#!fold-case` after one datum, although it holds for the rest of the port.
; profile: r7rs
; witness: (define p (open-input-string "#!fold-case A B")) (read p) (write (read p))
(replace! 'read
  (lambda (right)
    (lambda* (#:optional (port (current-input-port)))
      (let ((datum (right port))) (%set-port-property! port 'port-read-options #f) datum))))
