; `(string #\a)`; `string>=?`, `vector-fill!` and `equal?` of vectors too: end normally (R7RS 6.7, 6.8).
(write (string #\a))
