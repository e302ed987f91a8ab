; `string` gives a newly allocated string (R7RS 6.7).
(string-set! (string #\b) 0 #\z)
