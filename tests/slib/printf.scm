;; C's conversions.
(require 'printf)
(printf "%5d|%-5d|%05d|%x|%#o|%c|%.3s|%%\n" 42 42 -42 255 8 #\z "abcdef")
(printf "%f %.2f %10.3e %g %g\n" 2.5 1234.5678 0.000123456 100000.0 1.5e-7)
