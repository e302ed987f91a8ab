; A written number reads back as itself (R7RS 6.2.7, 6.13.3).
(write 0.3333333333333333)
