; `(odd? 0.)` and `(even? 0.)`: take an inexact integer (R7RS 6.2.6).
(write (odd? 0.))
