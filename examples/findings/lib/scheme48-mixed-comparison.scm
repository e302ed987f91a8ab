; A bignum `=` a nearby float: give `#f`, so that `=` is transitive (R7RS 6.2.6).
(write (= 36893488147419103231 36893488147419103232.))
