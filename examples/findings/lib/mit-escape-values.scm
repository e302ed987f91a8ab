; An escape procedure gets two values: pass both on (R7RS 6.10).
(write (call-with-values (lambda () (call-with-current-continuation (lambda (k) (k 1 2)))) list))
