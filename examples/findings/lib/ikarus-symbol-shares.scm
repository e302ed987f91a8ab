; Changing a string after `string->symbol`: leave the symbol alone (R7RS 6.5).
(write (let* ((s (string #\a #\a)) (y (string->symbol s))) (string-set! s 0 #\z) y))
