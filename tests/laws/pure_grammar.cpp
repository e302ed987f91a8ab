// The grammar of generated Forms. `note` records its argument and returns it.
#include "tests/laws/grammar.hpp"

namespace denote::laws {

const Grammar& pure_grammar() {
  // clang-format off
  static const Grammar grammar{
      .types = {{.name = "integer", .simplest = "0", .is_assignable = true},
                {.name = "boolean", .simplest = "#f", .is_assignable = true},
                {.name = "data", .simplest = "(quote ())", .is_assignable = true},
                {.name = "procedure", .simplest = "note"},
                {.name = "effect", .simplest = "0", .is_value = false}},
      .productions = {
          {"program", 1, "", "(((lambda (x:integer y:data) <effect,x,y>* (cons <integer,x,y> <data,x,y>)) 1 2))"},
          {"T", 30, "", "@T"},
          {"T", 6, "", "(if <boolean> <T> <T>)"},
          {"T", 2, "", "(if <U> <T> <T>)"},
          {"T", 2, "", "(if <data> <T> <T>)"},
          {"T", 6, "", "(progn <effect>* <T>)"},
          {"T", 4, "", "(note <T>)"},
          {"T", 8, "assignment", "(setq !T <T>)"},
          {"T", 6, "closure", "((lambda (x:U y:integer) <effect,x,y>* <T,x,y>) <U> <integer>)"},
          {"T", 3, "closure", "((lambda (x:integer . xs:data) <T,x,xs>) <integer> <U>*)"},
          {"T", 1, "closure", "((lambda xs:data <T,xs>) <U>*)"},
          {"integer", 10, "", "0|1|2|3|-7"},
          {"integer", 10, "", "(+ <integer> <integer>)"},
          {"integer", 12, "", "(<procedure> <integer>)"},
          {"integer", 4, "escape", "(call/cc (lambda (k:procedure) <integer,k>))"},
          {"integer", 1, "error", "(if <boolean> <integer> (<procedure> <integer>*))"},
          {"integer", 1, "error", "(if <boolean> <integer> (1|nowhere <effect>))"},
          {"boolean", 10, "", "#t|#f"},
          {"boolean", 20, "", "(< <integer> <integer>)"},
          {"data", 8, "", "(quote ())"},
          {"data", 10, "", "(quote a|if|lambda)"},
          {"data", 5, "", "(quote (setq (1|2 . b) ()))"},
          {"data", 20, "", "(cons <U> <data>)"},
          {"data", 4, "re-entry", R"(((lambda (again=exit n=integer)
                                        ((lambda (r=data) (setq n (+ n 1)) (note r) (if (< n 3) (again n) r))
                                         (cons <integer,n> (call/cc (lambda (k=exit) (setq again k) <data>)))))
                                      #f 0))"},
          {"procedure", 30, "closure", "(lambda (x:integer) <effect,x>* <integer,x>)"},
          {"effect", 5, "", "(note <U>)"},
          {"effect", 10, "assignment", "(setq !U <U>)"},
      }};
  // clang-format on
  return grammar;
}

}  // namespace denote::laws
