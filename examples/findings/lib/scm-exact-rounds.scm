; `(inexact->exact 4503599627370497.)`: give that integer (R7RS 6.2.6).
(write (inexact->exact 4503599627370497.))
