; The fields that a record's constructor fills are a mask of 32 bits, so later fields stay #f.
; profile: r7rs
; witness: (define-record-type wide (make f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20 f21 f22 f23 f24 f25 f26 f27 f28 f29 f30 f31 f32) wide? (f0 get0) (f1 get1) (f2 get2) (f3 get3) (f4 get4) (f5 get5) (f6 get6) (f7 get7) (f8 get8) (f9 get9) (f10 get10) (f11 get11) (f12 get12) (f13 get13) (f14 get14) (f15 get15) (f16 get16) (f17 get17) (f18 get18) (f19 get19) (f20 get20) (f21 get21) (f22 get22) (f23 get23) (f24 get24) (f25 get25) (f26 get26) (f27 get27) (f28 get28) (f29 get29) (f30 get30) (f31 get31) (f32 get32)) (write (get32 (make 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32)))
(use-modules ((srfi srfi-9) #:select (define-record-type)))
(replace-syntax! 'define-record-type
  (lambda (form)
    (syntax-case form ()
      ((_ type (make given ...) predicate (field . procedures) ...)
       (> (length #'(field ...)) 32)
       (let ((late (syntax->datum (list-tail #'(field ...) 32))))
         (with-syntax (((whole) (generate-temporaries '(whole)))
                       ((passed ...) (map (lambda (x) (if (memq (syntax->datum x) late) #f x)) #'(given ...))))
           #'(begin (define-record-type type (whole given ...) predicate (field . procedures) ...)
                    (define (make given ...) (whole passed ...))))))
      ((_ . rest) #'(define-record-type . rest)))))
