;; Modular arithmetic on big integers.
(require 'modular)
(define prime (- (expt 2 127) 1))
(show (extended-euclid 1234567890123456789 987654321987654321))
(show (modular:expt prime 3 (expt 10 30)))
(show (modular:invert prime 65537))
(show (modular:* prime (expt 7 40) (expt 11 35)))
