// The programs still end when a mapper makes their constants larger, since none is negative and a step is never 0.
#include "tests/laws/functional_grammar.hpp"

namespace denote::laws {

namespace {

using Productions = std::initializer_list<Production>;

// clang-format off
const Productions common = {
    {"T", 30, "", "@T"},
    {"T", 3, "", "(if <boolean> <T> <T>)"},
    {"T", 1, "", "(cond (<boolean> <T>) (else <effect>* <T>))"},
    {"T", 6, "", "(let ((x:integer <integer>) (y:U <U>)) {T,x,y})"},
    {"T", 2, "", "((lambda (x:integer y:U) <T,x,y>) <integer> <U>)"},
    {"T", 1, "recursion", "(let loop=loop ((i=integer 2) (x:T <T>)) (if (> i 0) (loop (- i 1) <T,i,x>) x))"},
    {"T", 1, "recursion", R"((letrec ((f=loop (lambda (i=integer) (if (> i 0) (g (- i 1)) <T>)))
                                      (g=loop (lambda (j=integer) <effect,j> (f j))))
                               (f 1|2)))"},
    {"integer", 15, "", "1|2|3|5|7"},
    {"integer", 8, "", "(+|- <integer> <integer>)"},
    {"integer", 12, "", "(<procedure> <integer>)"},
    {"integer", 2, "", "((car (cons <procedure> <integer>)) <integer>)"},
    {"boolean", 5, "", "#t|#f"},
    {"boolean", 15, "", "(>|= <integer> <integer>)"},
    {"boolean", 3, "", "(and|or <boolean> <boolean>)"},
    {"boolean", 3, "", "(pair?|procedure? <U>)"},
    {"procedure", 2, "", "abs"},
    {"procedure", 20, "", "(lambda (x:integer) <effect,x>* (+ x <integer,x>))"},
    {"definition", 5, "", "(define ^x:U <U>)"},
    {"definition", 5, "", "(define (^f:procedure x:integer) <integer,x>)"},
    {"effect", 5, "", "(write <integer>)"},
};
const Productions mapping = {
    {"program", 1, "", "((define x:integer <integer>) (define p:procedure <procedure,x>) (list ((mapped p) x) (p x) <integer,x,p>))"},
    {"procedure", 15, "mapping", "(mapped <procedure>)"},
    {"procedure", 5, "mapping", "(mapped (mapped <procedure>))"},
    {"T", 2, "pattern", "(let (((cons x:U (list y:integer)) (list <U> <integer>))) <T,x,y>)"},
    {"integer", 1, "error", "(if (= <integer> 3) (car <procedure>) <integer>)"},
};
const Productions escapes = {
    {"integer", 3, "escape", "(call/cc (lambda (k:procedure) <integer,k>))"},
};
const Productions continuations = {
    {"integer", 6, "continuation", "(call/cc (lambda (k=exit) ((mapped k) <integer>)))"},
};
const Productions assignments = {
    {"effect", 15, "assignment", "(set! !integer <integer>)"},
    {"integer", 3, "assignment", "(begin (set! !integer <integer>) <integer>)"},
    {"integer", 2, "activations", R"((let ((make=maker (lambda (n=integer) (lambda (d=integer) (set! n (+ n d)) n))))
                                       (let ((p:procedure (make 1|2)) (q:procedure (make 5|7)))
                                         (+ (p 1) (+ (q 2) <integer,p,q>)))))"},
};
const Productions scheme = {
    {"program", 1, "", "((define x:integer 1) (define p:procedure <procedure,x>) (list <integer,x,p> (p 2) x))"},
};
// clang-format on

Grammar joined(std::initializer_list<Productions> parts) {
  Grammar grammar{.types = {{.name = "integer", .simplest = "1", .is_assignable = true},
                            {.name = "boolean", .simplest = "#f"},
                            {.name = "procedure", .simplest = "abs"},
                            {.name = "effect", .simplest = "1", .is_value = false}},
                  .productions = common};
  for (const Productions& part : parts) grammar.productions.insert(grammar.productions.end(), part);
  return grammar;
}

}  // namespace

const Grammar& closure_grammar() {
  static const Grammar grammar = joined({mapping});
  return grammar;
}

const Grammar& continuation_grammar() {
  static const Grammar grammar = joined({mapping, escapes, continuations});
  return grammar;
}

const Grammar& whole_functional_grammar() {
  static const Grammar grammar = joined({mapping, escapes, continuations, assignments});
  return grammar;
}

const Grammar& assignment_grammar() {
  static const Grammar grammar = joined({scheme, escapes, assignments});
  return grammar;
}

}  // namespace denote::laws
