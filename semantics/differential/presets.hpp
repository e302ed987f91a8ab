// How to run each of Debian's Schemes.
#pragma once

#include <array>
#include <string_view>

namespace denote::differential {

struct Preset {
  std::string_view name;
  std::string_view package;
  std::array<std::string_view, 3> programs;  // the names it is installed under
  std::string_view arguments;                // `{}` is always program.scm in the current folder
  std::string_view preamble = {};            // goes before a script
  std::string_view epilogue = {};            // and after it
  bool scripts_need_imports = false;         // its top level has other bindings for R7RS's names
  std::string_view flush;
  std::string_view guarded_load;          // loads FILE and then evaluates DONE, and returns even after an error
  std::string_view finds_libraries = {};  // takes the place of #|LIBRARIES|# if the program needs library files
  bool loads_from_elsewhere = false;      // the `load` of (scheme load) does not look in the working directory
  bool needs_library_files = false;       // it cannot go on after a `define-library` in a program
  std::string_view lacks = {};            // a feature besides `extensions`
};

inline constexpr std::string_view load_with_handler =
    "(call-with-current-continuation (lambda (k) (with-exception-handler k (lambda () (load FILE) DONE))))";

inline constexpr std::array<Preset, 7> presets{{
    {.name = "guile",
     .package = "guile-3.0",
     .programs = {"guile", "guile-3.0", "guile3.0"},
     .arguments = "--no-auto-compile --r7rs -L . -s {}",
     .scripts_need_imports = true,
     .flush = "(force-output)",
     .guarded_load = "(catch #t (lambda () (primitive-load FILE) DONE) list)",
     .loads_from_elsewhere = true,
     .needs_library_files = true},
    {.name = "chez",
     .package = "chezscheme",
     .programs = {"chezscheme", "chez", "petite"},
     .arguments = "--script {}",
     .flush = "(flush-output-port)",
     .guarded_load = load_with_handler},
    {.name = "chicken",
     .package = "chicken-bin",
     .programs = {"csi", "chicken-csi"},
     .arguments = "-w -keyword-style none -R chicken.condition -s {}",
     .flush = "(flush-output)",
     .guarded_load = load_with_handler},
    // Left alone, it drops buffered output and says nothing at an error. Hygiene needs its syntax-case
    // library, which in 4.9.3 has a procedure with the name of a special form.
    {.name = "gambit",
     .package = "gambc",
     .programs = {"gsi"},
     .arguments = R"(-:f8,-8 -e '(with-exception-handler
                       (lambda (e) (force-output) (display-exception e (current-error-port)) (exit 70))
                       (lambda ()
                         (define (mended x)
                           (cond ((eq? x (quote syntax-error)) (quote sc#syntax-error))
                                 ((pair? x) (cons (mended (car x)) (mended (cdr x))))
                                 (else x)))
                         (for-each eval (mended (call-with-input-file "~~lib/syntax-case.scm" read-all)))
                         (load "program.scm")))')",
     .flush = "(force-output)",
     .guarded_load = load_with_handler},
    // Left alone, it folds the case of scripts, and starts a REPL on standard output at an error.
    {.name = "mit",
     .package = "mit-scheme",
     .programs = {"mit-scheme"},
     .arguments = R"(--quiet --no-init-file --eval '(with-exception-handler
                       (lambda (e)
                         (flush-output)
                         (call-with-append-file "/dev/stderr"
                           (lambda (port) (display (if (condition? e) (condition/report-string e) e) port)))
                         (%exit 70))
                       (lambda ()
                         (parameterize ((param:reader-fold-case? #f) (param:suppress-loading-message? #t))
                           #|LIBRARIES|#
                           (load "program.scm"))
                         (flush-output)
                         (%exit 0)))')",
     .flush = "(flush-output)",
     .guarded_load = load_with_handler,
     .finds_libraries =
         "(parameterize ((notification-output-port (open-output-string))) (find-scheme-libraries! (pwd)))",
     .lacks = "brackets"},
    // Racket's own language has no set-car!, so this is its R5RS.
    {.name = "racket",
     .package = "racket",
     .programs = {"plt-r5rs"},
     .arguments = "--no-prim {}",
     .preamble = "(#%require (rename racket/base racket:read-case-sensitive read-case-sensitive) "
                 "(rename racket/base racket:flush-output flush-output) "
                 "(rename racket/base racket:call-with-exception-handler call-with-exception-handler)) "
                 "(racket:read-case-sensitive #t) ",
     .epilogue = "\n(if #f #f)",  // the value of the last form is printed
     .flush = "(racket:flush-output)",
     .guarded_load = "(call-with-current-continuation "
                     "(lambda (k) (racket:call-with-exception-handler k (lambda () (load FILE) DONE))))"},
    {.name = "guile-compiled",
     .package = "guile-3.0",
     .programs = {"guile", "guile-3.0", "guile3.0"},
     .arguments =
         R"(--no-auto-compile --r7rs -L . -c '((@ (system base compile) compile-and-load) "program.scm" #:warning-level 0)')",
     .scripts_need_imports = true,
     .flush = "(force-output)",
     .guarded_load =
         "(catch #t (lambda () ((@ (system base compile) compile-and-load) FILE #:warning-level 0) DONE) list)",
     .loads_from_elsewhere = true,
     .needs_library_files = true},
}};

}  // namespace denote::differential
