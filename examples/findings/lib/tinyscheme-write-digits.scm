; `(write 245199.28653854228)`: print a number that reads back the same (R7RS 6.2.7, 6.13.3).
(write 245199.28653854228)
