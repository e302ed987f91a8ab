// The grammar of generated Scheme scripts.
//
// They end because loops count up to a bound, and no procedure or continuation is assigned where
// generated code could call it. A list holds integers, a vector holds three, and a procedure takes
// one to another. Quotations are spelled out, so that renaming sees their keywords.
#include "tests/laws/grammar.hpp"

namespace denote::laws {

namespace {

// clang-format off
const std::initializer_list<Production> data = {
    {"program", 1, "", "({output})"},
    {"output", 1, "", "(write (list <integer> <integer> <list>))"},
    {"output", 1, "", "(write (list <integer> <boolean> <vector>))"},
    {"T", 30, "", "@T"},
    {"integer", 10, "", "0|1|2|3|5|7|11|-1|-4|100|9223372036854775807"},
    {"integer", 10, "", "(+|- <integer> <integer>)"},
    {"integer", 2, "", "(* 2|3|-5 <integer>)"},
    {"integer", 2, "", "(length <list>)"},
    {"integer", 2, "", "(apply + <integer> <list>)"},
    {"integer", 3, "", "(vector-ref <vector> 0|1|2)"},
    {"integer", 1, "", "(string-length (string-append \"λ\" (number->string <integer>)))"},
    {"boolean", 5, "", "#t|#f"},
    {"boolean", 10, "", "(>|=|eqv? <integer> <integer>)"},
    {"boolean", 5, "", "(odd?|even? <integer>)"},
    {"boolean", 3, "", "(null?|pair? <list>)"},
    {"boolean", 3, "", "(equal? <list> <list>)"},
    {"boolean", 2, "", "(eq? <vector> <vector>)"},
    {"list", 5, "", "(list 1|2 3|4)"},
    {"list", 3, "", "(quote (5 6|7))"},
    {"list", 8, "", "(cons <integer> <list>)"},
    {"list", 4, "", "(list <integer> <integer>*)"},
    {"list", 3, "", "(append <list> (reverse <list>))"},
    {"list", 2, "", "(vector->list <vector>)"},
    {"vector", 5, "", "(vector 1 2|3 4)"},
    {"vector", 15, "", "(vector <integer> <integer> <integer>)"},
    {"vector", 5, "", "(make-vector 3 <integer>)"},
    {"effect", 2, "", "(display (quote t|else|here))"},
    {"effect", 12, "", "(write <integer>)"},
    {"effect", 4, "", "(write <list>)"},
    {"effect", 12, "assignment", "(set! !integer <integer>)"},
    {"effect", 10, "assignment", "(set! !U <U>)"},
    {"effect", 3, "mutation", "(vector-set! <vector> 0|1|2 <integer>)"},
    {"effect", 12, "mutation", "(vector-set! @vector 0|1|2 <integer>)"},
    {"list", 4, "mutation", "(let ((p=list (list 1 2))) (set-car! p <integer,p>) (set-cdr! (cdr p) (append <list,p> (list))) p)"},
    {"integer", 2, "mutation", "(let ((p=ring (list <integer> <integer>))) (set-cdr! (cdr p) p) <effect>* (list-ref p 4|5))"},
    {"integer", 1, "error", "(car <list>)"},
    {"integer", 1, "error", "(if (= <integer> 1) (not|cons|vector-ref|7 1 2 3) <integer>)"},
};

const std::initializer_list<Production> procedures = {
    {"procedure", 3, "", "-|abs"},
    {"procedure", 30, "closure", "(lambda (x:integer) {integer,x})"},
    {"procedure", 10, "closure", "(let ((n:integer <integer>)) [lambda (x:integer) (set! n (+ n x 1)) <integer,n,x>])"},
    {"procedure", 4, "closure", "(lambda xs:list <integer,xs>)"},
    {"integer", 5, "", "(<procedure> <integer>)"},
    {"integer", 20, "", "(@procedure <integer>)"},
    {"list", 4, "", "(map <procedure> <list>)"},
    {"effect", 2, "closure", "(for-each [lambda (x:integer) <effect,x>] <list>)"},
    {"T", 2, "closure", "([lambda (x:U y:integer) {T,x,y}] <U> <integer>)"},
    {"T", 1, "closure", "([lambda (x:integer . xs:list) <T,x,xs>] <integer> <integer>*)"},
    {"T", 1, "closure", "(call-with-values (lambda () (values <U> <integer>)) [lambda (x:U y:integer) <T,x,y>])"},
    {"definition", 6, "definition", "(define ^x:integer <integer>)"},
    {"definition", 6, "definition", "(define ^x:U <U>)"},
    {"definition", 4, "definition", "(define (^f:procedure x:integer) <integer,x>)"},
    {"T", 2, "definition", "(let () (define (f:procedure x:integer) (+ x y)) (define y:integer <integer>) {T,f,y})"},
};

const std::initializer_list<Production> derived_forms = {
    {"T", 3, "", "(if <boolean> <T> <T>)"},
    {"T", 2, "", "(begin <effect> <effect>* <T>)"},
    {"T", 4, "derived", "(let ((x:U <U>) (y:integer <integer>)) {T,x,y})"},
    {"T", 2, "derived", "(let* ((x:integer <integer>) (y:U <U,x>)) {T,x,y})"},
    {"T", 1, "derived", "(cond (<boolean> <T>) (<boolean> <effect>* <T>) (else <T>))"},
    {"T", 1, "derived", "(cond ((memv 1|3 <list>) => [lambda (x:list) <T,x>]) (else <T>))"},
    {"T", 1, "derived", "(case <integer> ((0 1 2) <T>) ((3 5 t) <T>) (else <T>))"},
    {"integer", 2, "derived", "(or (and <boolean> <integer>) <integer>)"},
    {"boolean", 6, "derived", "(and|or <boolean> <boolean>*)"},
    {"effect", 2, "derived", "(when|unless <boolean> <effect> <effect>*)"},
    {"effect", 2, "derived", "(do ((i=integer 0 (+ i 1))) ((= i 2|3)) <effect,i>)"},
    {"list", 4, "derived", "(quasiquote (1 (unquote <integer>) (unquote-splicing <list>) 2))"},
    {"T", 1, "derived", "(let ((p=promise (delay <T>))) (force p) <effect>* (force p))"},
    {"T", 2, "derived", "(let loop=loop ((i=integer 0) (x:T <T>)) (if (= i 2|3) x (loop (+ i 1) <T,i,x>)))"},
    {"T", 1, "derived", R"((letrec ((f=loop (lambda (i=integer) (if (= i 0) <T> (g (- i 1)))))
                                    (g=loop (lambda (j=integer) <effect,j> (f j))))
                             (f 1|2)))"},
};

const std::initializer_list<Production> control = {
    {"integer", 4, "escape", "(call/cc (lambda (k:procedure) {integer,k}))"},
    {"T", 1, "escape", "(call/cc (lambda (k=exit) (if <boolean> (k <T>)) <T>))"},
    {"T", 2, "dynamic-wind", "(dynamic-wind (lambda () <effect>) (lambda () <T>) (lambda () <effect>))"},
    {"T", 1, "dynamic-wind", R"((call/cc (lambda (k=exit)
                                  (dynamic-wind (lambda () (display "in")) (lambda () (k <T>)) (lambda () <effect>)))))"},
    {"list", 5, "re-entry", R"((let ((again=exit #f) (n=integer 0))
                                 (let ((r=list (list <integer> (call/cc (lambda (k=exit) (set! again k) 0)) <integer,n>)))
                                   (set! n (+ n 1))
                                   <effect,r>
                                   (if (> n 2) r (again n)))))"},
    {"T", 1, "re-entry", R"((let ((again=exit #f) (n=integer 0))
                              (dynamic-wind (lambda () (write n))
                                            (lambda () (call/cc (lambda (k=exit) (set! again k))) <effect,n>)
                                            (lambda () (set! n (+ n 1))))
                              (if (> n 1) <T,n> (again #f))))"},
};

// The types operator, binding and variadic are macros, told apart by how they are used.
const std::initializer_list<Production> macros = {
    {"definition", 3, "macro", R"((define-syntax ^m=operator (syntax-rules ()
                                    [(_ a?integer b?integer) (let ((t:integer a)) (+ b <integer,t,a,b> t))])))"},
    {"definition", 2, "macro", R"((define-syntax ^m=binding (syntax-rules ()
                                    [(_ v?name e?integer body?body)
                                     (let* ((t:integer <integer,e>) (v (+ t 1))) (- body t))])))"},
    {"definition", 2, "macro", R"((define-syntax ^m=variadic (syntax-rules ()
                                    [(_) <integer>]
                                    [(_ a?integer more?integers ...) (let ((t:integer a)) (- (m more ...) t))])))"},
    {"T", 2, "macro", R"((let-syntax ((m=operator (syntax-rules () [(_ a?integer b?integer) <integer,a,b>])))
                           (let () (write (m 1 <integer>)) <T,m>)))"},
    {"integer", 1, "macro", R"((letrec-syntax ((m=keyword (syntax-rules (else)
                                                 [(_ else a?integer) <integer,a>]
                                                 [(_ b?boolean c?integer) (if b (m else c) 0)])))
                                 [let ((x:boolean <boolean>)) (m x <integer,x>)]))"},
    {"T", 1, "macro", R"((let ()
                           (define-syntax m=definer (syntax-rules ()
                             [(_ name?name e?integer) (begin (define t:integer e) (define (name x:integer) (+ t x)))]))
                           (m f:procedure <integer>)
                           (m g:procedure <integer,f>)
                           <T,f,g>))"},
    {"list", 3, "macro", R"((let-syntax ((m=keyword (syntax-rules ()
                                           [(_ (v?name e?integer) ...) (let ((t:integer 1) (v e) ...) (list t v ...))])))
                              [m (x:integer <integer>) (y:integer <integer>)]))"},
    {"integer", 40, "macro use", "(@operator <integer> <integer>)"},
    {"integer", 40, "macro use", "(@binding x:integer <integer> <integer,x>)"},
    {"integer", 30, "macro use", "(@variadic <integer> <integer>*)"},
    {"integer", 20, "macro use", "(let ((x:integer <integer>)) (@operator x <integer,x>))"},
};
// clang-format on

}  // namespace

const Grammar& scheme_grammar() {
  static const Grammar grammar = [] {
    Grammar whole{.types = {{.name = "integer", .simplest = "0", .is_assignable = true},
                            {.name = "boolean", .simplest = "#f", .is_assignable = true},
                            {.name = "list", .simplest = "(list)", .is_assignable = true},
                            {.name = "vector", .simplest = "(vector 0 0 0)", .is_assignable = true},
                            {.name = "procedure", .simplest = "-"},
                            {.name = "effect", .simplest = "0", .is_value = false}},
                  .productions = {}};
    for (const auto& group : {data, procedures, derived_forms, control, macros}) {
      whole.productions.insert(whole.productions.end(), group);
    }
    return whole;
  }();
  return grammar;
}

}  // namespace denote::laws
