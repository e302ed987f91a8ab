; `(eval '= (scheme-report-environment 5))`: give the procedure (R7RS 6.12).
(write (procedure? (eval '= (scheme-report-environment 5))))
