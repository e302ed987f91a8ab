// The exports of the standard libraries, against R7RS appendix A, and whole programs that use libraries.
#include <gtest/gtest.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <sstream>

#include "semantics/host/sandbox_host.hpp"
#include "semantics/libraries/standard_libraries.hpp"
#include "semantics/program.hpp"

namespace denote {
namespace {

using Names = std::set<std::string>;

Names without(const Names& all, const Names& some) {
  Names rest;
  std::set_difference(all.begin(), all.end(), some.begin(), some.end(), std::inserter(rest, rest.end()));
  return rest;
}

void expect_exports(std::string_view library, const std::string& words) {
  std::istringstream text(words);
  const Names expected{std::istream_iterator<std::string>(text), {}};
  const std::vector<NamedDenotation> exports = built_in_exports(Id(library)).value();
  Names actual;
  for (const NamedDenotation& each : exports) actual.emplace(each.name.spelling());
  EXPECT_EQ(actual.size(), exports.size()) << library << " exports a name twice";
  EXPECT_EQ(without(expected, actual), Names()) << library << " lacks these";
  EXPECT_EQ(without(actual, expected), Names()) << library << " should not have these";
}

const char* const long_accessors = R"(
  caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
  cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr )";

TEST(StandardLibraries, Base) {
  expect_exports("(scheme base)", R"(
    * + - ... / < <= = => > >= _ abs and append apply assoc assq assv begin binary-port? boolean=? boolean?
    bytevector bytevector-append bytevector-copy bytevector-copy! bytevector-length bytevector-u8-ref
    bytevector-u8-set! bytevector? caar cadr call-with-current-continuation call-with-port call-with-values call/cc
    car case cdar cddr cdr ceiling char->integer char-ready? char<=? char<? char=? char>=? char>? char?
    close-input-port close-output-port close-port complex? cond cond-expand cons current-error-port
    current-input-port current-output-port define define-record-type define-syntax define-values denominator do
    dynamic-wind else eof-object eof-object? eq? equal? eqv? error error-object-irritants error-object-message
    error-object? even? exact exact-integer-sqrt exact-integer? exact? expt features file-error? floor
    floor-quotient floor-remainder floor/ flush-output-port for-each gcd get-output-bytevector get-output-string
    guard if include include-ci inexact inexact? input-port-open? input-port? integer->char integer? lambda lcm
    length let let* let*-values let-syntax let-values letrec letrec* letrec-syntax list list->string list->vector
    list-copy list-ref list-set! list-tail list? make-bytevector make-list make-parameter make-string make-vector
    map max member memq memv min modulo negative? newline not null? number->string number? numerator odd?
    open-input-bytevector open-input-string open-output-bytevector open-output-string or output-port-open?
    output-port? pair? parameterize peek-char peek-u8 port? positive? procedure? quasiquote quote quotient raise
    raise-continuable rational? rationalize read-bytevector read-bytevector! read-char read-error? read-line
    read-string read-u8 real? remainder reverse round set! set-car! set-cdr! square string string->list
    string->number string->symbol string->utf8 string->vector string-append string-copy string-copy! string-fill!
    string-for-each string-length string-map string-ref string-set! string<=? string<? string=? string>=? string>?
    string? substring symbol->string symbol=? symbol? syntax-error syntax-rules textual-port? truncate
    truncate-quotient truncate-remainder truncate/ u8-ready? unless unquote unquote-splicing utf8->string values
    vector vector->list vector->string vector-append vector-copy vector-copy! vector-fill! vector-for-each
    vector-length vector-map vector-ref vector-set! vector? when with-exception-handler write-bytevector write-char
    write-string write-u8 zero?)");
}

TEST(StandardLibraries, TheSmallOnes) {
  expect_exports("(scheme case-lambda)", "case-lambda");
  expect_exports("(scheme char)", R"(
    char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase char-foldcase
    char-lower-case? char-numeric? char-upcase char-upper-case? char-whitespace? digit-value string-ci<=? string-ci<?
    string-ci=? string-ci>=? string-ci>? string-downcase string-foldcase string-upcase)");
  expect_exports("(scheme complex)", "angle imag-part magnitude make-polar make-rectangular real-part");
  expect_exports("(scheme cxr)", long_accessors);
  expect_exports("(scheme eval)", "environment eval");
  expect_exports("(scheme file)", R"(
    call-with-input-file call-with-output-file delete-file file-exists? open-binary-input-file
    open-binary-output-file open-input-file open-output-file with-input-from-file with-output-to-file)");
  expect_exports("(scheme inexact)", "acos asin atan cos exp finite? infinite? log nan? sin sqrt tan");
  expect_exports("(scheme lazy)", "delay delay-force force make-promise promise?");
  expect_exports("(scheme load)", "load");
  expect_exports("(scheme process-context)",
                 "command-line emergency-exit exit get-environment-variable get-environment-variables");
  expect_exports("(scheme read)", "read");
  expect_exports("(scheme repl)", "interaction-environment");
  expect_exports("(scheme time)", "current-jiffy current-second jiffies-per-second");
  expect_exports("(scheme write)", "display write write-shared write-simple");
}

// The library is to provide the identifiers of R5RS, so it has the keywords of the last line, without
// which `cond`, `quasiquote` and `define-syntax` could not be used.
TEST(StandardLibraries, R5rs) {
  expect_exports("(scheme r5rs)", std::string(long_accessors) + R"(
    * + - / < <= = > >= abs acos and angle append apply asin assoc assq assv atan begin boolean? caar cadr
    call-with-current-continuation call-with-input-file call-with-output-file call-with-values car case cdar cddr cdr
    ceiling char->integer char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase
    char-lower-case? char-numeric? char-ready? char-upcase char-upper-case? char-whitespace? char<=? char<? char=?
    char>=? char>? char? close-input-port close-output-port complex? cond cons cos current-input-port
    current-output-port define define-syntax delay denominator display do dynamic-wind eof-object? eq? equal? eqv?
    eval even? exact->inexact exact? exp expt floor for-each force gcd if imag-part inexact->exact inexact?
    input-port? integer->char integer? interaction-environment lambda lcm length let let* let-syntax letrec
    letrec-syntax list list->string list->vector list-ref list-tail list? load log magnitude make-polar
    make-rectangular make-string make-vector map max member memq memv min modulo negative? newline not
    null-environment null? number->string number? numerator odd? open-input-file open-output-file or output-port?
    pair? peek-char positive? procedure? quasiquote quote quotient rational? rationalize read read-char real-part
    real? remainder reverse round scheme-report-environment set! set-car! set-cdr! sin sqrt string string->list
    string->number string->symbol string-append string-ci<=? string-ci<? string-ci=? string-ci>=? string-ci>?
    string-copy string-fill! string-length string-ref string-set! string<=? string<? string=? string>=? string>?
    string? substring symbol->string symbol? tan truncate values vector vector->list vector-fill! vector-length
    vector-ref vector-set! vector? with-input-from-file with-output-to-file write write-char zero?
    ... => _ else syntax-rules unquote unquote-splicing)");
}

std::string output_of(decltype(run_program)& command, const std::string& text, const Options& options = {}) {
  Sources sources;
  SandboxHost host(sources);
  host.add_file("m.lisp", "(defmodule m (expose (state)) ((rename ((peek look)) peek)))");
  const Outcome outcome = command(sources.add("program.scm", text), options, host);
  return host.output() + (outcome.error ? std::string(name_of(outcome.error->kind)) : "");
}

const char* const state_library = R"(
  (define-library (state) (export next! peek (rename list if)) (import (scheme base) (scheme write))
    (begin (display "once ") (define n 0) (define (peek) (cons n '("s")))
           (define-syntax next! (syntax-rules () ((_) (begin (set! n (+ n 1)) n))))))
  (define-library (user) (export step) (import (only (scheme base) define) (state))
    (begin (define n #f) (define (step) (if (next!))))))";

struct Sample {
  const char* text;
  const char* output;
};

const Sample samples[] = {
    {"(import (except (scheme base) if) (scheme write) (state) (user) (m))"
     "(define (+ n) n) (write (if (next!) (step) (look) (case (+ 1) ((1) 'one)))) (sin 0)",
     "once (1 (2) (2 \"s\") one)unbound-variable"},
    {"(define (early) (step)) (display 0) (import (user) (only (state) next!)) (define n 7) (write (list (early) "
     "(next!) n))",
     "0once ((1) 2 7)"},
    {"(define-syntax nothing (syntax-rules ())) (import (user)) (write (step))", "once (1)"},
};

TEST(Libraries, ExpandedTextRunsTheSame) {
  for (const Sample& sample : samples) {
    const std::string source = std::string(state_library) + sample.text;
    const std::string expanded = output_of(expand_program, source);
    EXPECT_EQ(output_of(run_program, source), sample.output);
    EXPECT_EQ(output_of(run_program, expanded), sample.output) << expanded;
    EXPECT_EQ(expanded.find("syntax-rules"), std::string::npos);
  }
}

TEST(Libraries, SurviveACollectionAtEveryStep) {
  Options options;
  options.collection = Collection::every_step;
  for (const Sample& sample : samples) {
    EXPECT_EQ(output_of(run_program, std::string(state_library) + sample.text, options), sample.output);
  }
}

}  // namespace
}  // namespace denote
