// The oracle against every combination of the choices that R7RS leaves to an implementation. Each choice is written in
// Scheme, as a prelude that makes `run` take the other way, so the second route shares nothing with the oracle.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "semantics/differential/comparison.hpp"
#include "tests/laws/observe.hpp"
#include "tests/laws/programs.hpp"

namespace denote::laws {
namespace {

// The other way of each latitude, and forms that touch it: some so that it shows, and some so that it does not.
struct OtherWay {
  std::string_view prelude;
  std::array<std::string_view, 4> forms;
};

constexpr std::string_view unwinding = "; an uncaught exception unwinds";
constexpr std::string_view compiling = "; the program is one body";

constexpr auto other_ways = std::to_array<OtherWay>({
    {"(define eq? (lambda (a b) (and (not (number? a)) (eqv? a b))))",
     {"(write (eq? 2 2))", "(write (boolean? (eq? 2 2)))", "(if (eq? 2 2) (say 1) (say 2))",
      "(call list (say 1) (if (eq? 2 2) 0 (say 2)))"}},
    {"(define-syntax call (syntax-rules () ((_ f a b) (let* ((y b) (x a)) (f x y)))))",
     {"(call list (say 1) (say 2))", "(call list (say 1) (say 1))", "(call list (bump!) (bump!)) (write n)",
      "(call list (say 1) (if (eq? 2 2) 0 (say 2)))"}},
    {"(define-syntax when (syntax-rules () ((_ test e ...) (begin (if test (begin e ...)) #f))))",
     {"(write (list 1 (when #t 2)))", "(when #t (say 1))", "(if (when #t 1) (say 1) (say 2))", "(list (when #t 1))"}},
    {"(define-syntax parameterize (syntax-rules () ((_ ((p a) (q b)) e) (old ((p a)) (old ((q b)) e)))))",
     {"(parameterize ((loud 1) (quiet (say 2))) 0)", "(parameterize ((loud 1) (quiet (say 1))) 0)",
      "(parameterize ((loud 1) (quiet 2)) (write (quiet)))", "(parameterize ((loud 1) (quiet (bump!))) 0)"}},
    {"(define-syntax splice (syntax-rules () ((_ l) (cons 0 (list-copy l)))))",
     {"(let* ((l (list 1)) (s (splice l))) (set-car! l 2) (write s))", "(write (splice (list 1)))",
      "(let ((l (list 1))) (if (eq? l (cdr (splice l))) (say 1) (say 2)))", "(write (length (splice '())))"}},
    {"(define string-upcase (lambda (s) s))",
     {R"((let ((s (string #\A))) (write (eqv? s (string-upcase s)))))", R"((write (string-upcase "A")))",
      R"((let* ((s (string #\A)) (t (string-upcase s))) (string-set! s 0 #\B) (write t)))", R"((string-upcase ""))"}},
    {unwinding,
     {"(dynamic-wind list (lambda () (raise 1)) (lambda () (say 1)))",
      "(dynamic-wind list (lambda () (raise 1)) bump!)",
      "(guard (e (#t 0)) (dynamic-wind list (lambda () (raise 1)) (lambda () (say 1))))", "(say 3)"}},
    {compiling,
     {"(call/cc (lambda (c) (set! k c)))\n(say 1)\n(if (< (bump!) 2) (k 0))",
      "(call/cc (lambda (c) (set! k c)))\n(if (< (bump!) 2) (k 0))",
      "(let () (call/cc (lambda (c) (set! k c))) (say 1) (if (< (bump!) 2) (k 0)))", "(say 4)"}},
});

constexpr std::string_view shared_definitions = R"(
(define n 0) (define k #f) (define (bump!) (set! n (+ n 1)) n) (define (say x) (display x) x)
(define loud (make-parameter 0 (lambda (x) (if (> x 0) (say x) x)))) (define quiet (make-parameter 0))
(define-syntax call (syntax-rules () ((_ f a b) (f a b))))
(define-syntax splice (syntax-rules () ((_ l) `(0 ,@l))))
)";

differential::Run run_with(const std::vector<const OtherWay*>& taken, std::string body) {
  std::string text = "(define-syntax old parameterize)" + std::string(shared_definitions);
  const auto takes = [&](std::string_view way) { return std::ranges::count(taken, way, &OtherWay::prelude) > 0; };
  for (const OtherWay* each : taken) text += std::string(each->prelude) + "\n";
  if (takes(compiling)) body = "(let () " + body + ")";
  if (takes(unwinding)) {
    text +=
        "(define plain-wind dynamic-wind)"
        "(define (dynamic-wind in thunk out) (guard (e (#t (raise e))) (plain-wind in thunk out)))";
  }
  const Observation seen = observe_run(text + body);
  return {.code = seen.ending == "value" ? 0 : 1, .output = seen.output};
}

RC_GTEST_PROP(Oracle, JudgementSurvivesEveryCombinationOfChoices, ()) {
  constexpr std::size_t touched = 3;
  std::mt19937_64 random(any_seed());
  std::vector<const OtherWay*> ways;
  std::string body;
  for (std::size_t next = random() % other_ways.size(); ways.size() < touched; next += 1 + random() % 2) {
    ways.push_back(&other_ways.at(next % other_ways.size()));
    body += std::string(ways.back()->forms.at(random() % 4)) + "\n(say 9)\n";
  }
  RC_LOG() << body;
  const Judgement judgement = Oracle().judge("generated.scm", std::string(shared_definitions) + body);
  RC_TAG(std::string(name_of(judgement.verdict)));
  RC_ASSERT(judgement.complete);
  for (unsigned combination = 0; combination < 1U << touched; ++combination) {
    std::vector<const OtherWay*> taken;
    for (std::size_t index = 0; index < touched; ++index) {
      if ((combination >> index & 1U) != 0) taken.push_back(ways[index]);
    }
    const differential::Run run = run_with(taken, body);
    RC_LOG() << "combination " << combination << " prints " << run.output << "\n";
    if (judgement.verdict == Verdict::determinate) RC_ASSERT(run.output == judgement.outcomes.front().output);
    RC_ASSERT(!differential::hold(run, judgement).symptom.has_value());
  }
}

}  // namespace
}  // namespace denote::laws
