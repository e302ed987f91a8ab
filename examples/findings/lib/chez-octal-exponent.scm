; Only decimal numbers have an exponent (R7RS 6.2.7, 7.1.1).
(write (string->number "1e2" 8))
