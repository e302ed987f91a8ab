; `(force (delay (delay (display 0))))`: print nothing (R7RS 4.2.5).
(force (delay (delay (display 0))))
