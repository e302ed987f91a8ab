; `#T`: read `#t` (R7RS 7.1).
(write #T)
