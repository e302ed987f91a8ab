; `(write 9.413989256567347e-309)`: print a number of R7RS's syntax (R7RS 6.13.3, 7.1.1).
(write 9.413989256567347e-309)
