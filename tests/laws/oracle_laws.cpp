// The oracle against brute force. One text is read in two ways: with `call` as an ordinary call, and with `call`
// and `map` written in Scheme, taking their orders from a list. The second is run once for every such list.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <random>
#include <set>

#include "semantics/host/sandbox_host.hpp"
#include "semantics/oracle/judge.hpp"
#include "semantics/program/program.hpp"

namespace denote::laws {
namespace {

// `call` leaves all its parts unordered. `call*` has a constant operator, which spares the brute force some work.
constexpr std::string_view plain_calls = R"(
(define-syntax call (syntax-rules () ((_ part ...) (part ...))))
(define-syntax call* (syntax-rules () ((_ part ...) (part ...))))
(define-syntax template (syntax-rules () ((_ a b c) `(,a ,b ,c))))
)";

// Each choice writes its number of alternatives to the error port.
constexpr std::string_view chosen_calls = R"(
(define (choose n)
  (write n (current-error-port))
  (if (null? trail) 0 (let ((c (car trail))) (set! trail (cdr trail)) c)))
(define (without x l) (if (eqv? x (car l)) (cdr l) (cons (car l) (without x (cdr l)))))
(define (permuted l)
  (if (null? (cdr l)) l (let ((x (list-ref l (choose (length l))))) (cons x (permuted (without x l))))))
(define in-order map)
(define (unordered thunks)
  (let next ((order (permuted thunks)) (done '()))
    (if (null? order)
        (in-order (lambda (thunk) (cdr (assv thunk done))) thunks)
        (let ((value ((car order)))) (next (cdr order) (cons (cons (car order) value) done))))))
(define-syntax call
  (syntax-rules () ((_ part ...) (let ((all (unordered (list (lambda () part) ...)))) (apply (car all) (cdr all))))))
(define-syntax call* (syntax-rules () ((_ f part ...) (apply f (unordered (list (lambda () part) ...))))))
(define-syntax template (syntax-rules () ((_ a b c) (call* list a b c))))
(define (map f l) (unordered (in-order (lambda (x) (lambda () (f x))) l)))
)";

constexpr std::string_view variables = R"(
(define x 0) (define y 1) (define p (list 2)) (define q (list 3)) (define again #f) (define fuel 1)
(define (twice n) (* 2 n)) (define (next n) (+ n 1)) (define (f n) n) (define (get-x) x)
(define (mix a b c) (+ a (* 3 b) (* 7 c)))
)";

// E is a hole for an expression whose value is an integer.
constexpr std::string_view leaves[] = {
    "1",
    "2",
    "x",
    "y",
    "(get-x)",
    "(car p)",
    "(car q)",
    "(quotient 6 y)",
    "(quotient 6 (- x 1))",
    "(quotient 6 (- (car p) 4))",
    "(f 1)",
    "(twice 3)",
    "(begin (set! x (+ x 1)) 0)",
    "(begin (set! x (+ x 1)) 0)",
    "(begin (set! x (- x 2)) 0)",
    "(begin (set-car! p (+ 1 (car p))) 0)",
    "(begin (set! x 5) 0)",
    "(begin (set! y (+ y x)) 0)",
    "(begin (set! y 1) 1)",
    "(begin (set-car! p 4) 0)",
    "(begin (set! q p) 0)",
    "(begin (set! q (list (car p))) 0)",
    "(begin (set! f next) 0)",
    "(begin (display 1) 0)",
    "(begin (display 2) 0)",
    "(out 9)",
    "(raise 8)",
    "(call/cc (lambda (k) (set! again k) 1))",
};
constexpr std::string_view branches[] = {
    "(call* + E E)",
    "(call* + E E)",
    "(call* - E E)",
    "(call* * 0 E E)",
    "(call* mix E E E)",
    "(call f E)",
    "(call* (lambda (a b) b) E E)",
    "(apply + (map (lambda (n) (if (= n 1) E E)) '(1 2)))",
    "(apply + (template E E E))",
    "(begin E E)",
    "(call* * 0 (get-x) (call* - (get-x) E))",
    "(call* + (call/cc (lambda (out) (call* + (out 3) E))) E)",
    "(call* + (call/cc (lambda (out) (call* + (out 3) (quotient 6 (- x 5))))) (begin E (set! x 5) 0))",
    "(begin E 0)",
    "(if (even? E) E E)",
    "(begin (set! x E) 0)",
    "(call/cc (lambda (out) E))",
    "(call/cc (lambda (out) (call* + (out 3) E)))",
    "(guard (e ((eqv? e 8) 4)) (call* + E (raise 8)))",
    "(guard (e ((eqv? e 7) 4)) E)",
    "(dynamic-wind (lambda () 0) (lambda () E) (lambda () (set! y (+ y 1))))",
    "(let ((x 0)) (call* + E E))",
    "(begin (set! y 0) (let ((n E)) (set! y 1) n))",
};

std::string expression(std::mt19937_64& random, int depth) {
  const bool is_leaf = depth == 0 || (depth == 1 && random() % 2 == 0);
  std::string text;
  for (const char each : is_leaf ? leaves[random() % std::size(leaves)] : branches[random() % std::size(branches)])
    text += each == 'E' ? expression(random, depth - 1) : std::string(1, each);
  return text;
}

std::string small_program(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const std::string first = expression(random, static_cast<int>(1 + random() % 2));
  const std::string second = expression(random, static_cast<int>(random() % 2));
  const std::string joined = random() % 2 == 0 ? "(call* + " : "(begin ";
  return std::string(variables) + "(write (call/cc (lambda (out) " + joined + first + " " + second + "))))\n" +
         "(if (and again (> fuel 0)) (begin (set! fuel 0) (again 2)))\n(write (list x y p q (eq? p q) (f 1)))\n";
}

// Few variables, so that additions meet each other and all that only looks like one.
constexpr std::string_view additions[] = {
    "(set! x (+ x 1))",
    "(set! x (+ x 1))",
    "(set! x (+ 2 x 1))",
    "(set! x (- x 3))",
    "(set! x (+ x 4611686018427387904 4611686018427387904))",
    "(set! x (+ x y))",
    "(set! y (+ y 1))",
    "(set-car! p (+ (car p) 1))",
    "(set-car! q (+ (car q) x))",
    "(vector-set! v 0 (+ (vector-ref v 0) 1))",
    "(vector-set! v 1 (+ (vector-ref v 0) 1))",
    "(set-car! p (+ (car q) 1))",
    "(set! x (- 3 x))",
    "(set! x (+ x x))",
    "(set! x (call* + x (begin (set! x (+ x 1)) 1)))",
    "(set! x 7)",
    "(set! y x)",
    "(if (odd? x) (set! y (+ y 1)))",
    "(set! z (+ z 1))",
    "(set! z (+ z 2))",
    "(set! z (- z 9007199254740992))",
    "(set! y (call* + y (begin (if (odd? x) (out 0)) 1)))",
};

// Those that Precedents can cover: the same calls come again, in states that differ a little or not at all.
constexpr std::string_view table_entries[] = {
    "n",
    "n",
    "n",
    "(+ n y)",
    "(begin (set! x (+ x 1)) n)",
    "(begin (set! x (+ x 1)) x)",
    "(begin (set! y n) n)",
    "(begin (display n) n)",
    "(if (= y 1) n (begin (set! x (+ x n 1)) x))",
    "(if (= y 1) n (out 9))",
    "(begin (set! z (+ z (+ n 1))) n)",
};
constexpr std::string_view table_uses[] = {
    "(both 0 0)",
    "(both 0 0)",
    "(both 0 1)",
    "(shared)",
    "(shared)",
    "(shared)",
    "(begin (set! y 2) 0)",
    "(begin (set! y 2) (shared))",
    "(parameterize ((w 2)) (shared))",
    "(begin (vector-fill! v #f) (shared))",
    "(begin (set! x (+ x 1)) 0)",
    "(begin (set! z 9007199254740992.) 0)",
    "(get-x)",
    "(entry 1)",
};

// An entry whose orders agree, and a use under which they do not.
struct NearMiss {
  std::string_view entry;
  std::string_view use;
};
constexpr NearMiss near_misses[] = {
    {"(if (= y 1) n (begin (set! x (+ x n 1)) x))", "(begin (set! y 2) (shared))"},
    {"(if (= (w) 1) n (begin (set! x (+ x n 1)) x))", "(parameterize ((w 2)) (shared))"},
    {"(begin (set! z (+ z (+ n 1))) n)", "(begin (set! z 9007199254740992.) (shared))"},
    {"(if (= y 1) n (out n))", "(begin (set! y 2) (shared))"},
};

template <std::size_t Size>
std::string one_of(const std::string_view (&texts)[Size], std::mt19937_64& random) {
  return std::string(texts[random() % Size]);
}

std::string counting_program(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  // Neighbours in the table use the same variables.
  const std::size_t first = random() % std::size(additions);
  const auto addition = [&] {
    const std::size_t index = random() % 3 == 0 ? random() % 4 : first + random() % 4;
    return std::string(additions[index % std::size(additions)]);
  };
  const auto leaf = [&] { return "(begin " + addition() + " 0)"; };
  const auto part = [&] {
    if (random() % 2 == 0) return leaf();
    const std::string left = leaf();
    return "(call* + " + left + " " + leaf() + ")";
  };
  std::string text =
      std::string(variables) + "(define v (vector 0 0)) (define z 9007199254740992.)\n(call/cc (lambda (out) (call* + ";
  text += part();
  text += part();
  return text + ")))\n(write (list x y p q v (exact z)))\n";
}

std::string table_program(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::string entry = one_of(table_entries, random);
  std::string use = one_of(table_uses, random);
  if (random() % 3 == 0) {
    const NearMiss& miss = near_misses[random() % std::size(near_misses)];
    entry = miss.entry;
    use = miss.use;
  }
  std::string text = std::string(variables) +
                     "(define v (make-vector 3 #f)) (define w (make-parameter 1)) (define z 0) (define out #f)\n";
  text += "(define (entry n) (or (vector-ref v n) (let ((new " + entry + ")) (vector-set! v n new) new)))\n";
  text += "(define (both a b) (call* + (begin (entry 2) (entry a)) (* 2 (begin (entry b) (entry 2)))))\n";
  text += "(define (shared) (call* - (let* ((a (entry 0)) (b (entry 2))) a) (let* ((a (entry 1)) (b (entry 2))) a)))\n";
  text += random() % 2 == 0 ? "(write (call/cc (lambda (k) (set! out k) (call* + "
                            : "(write (call/cc (lambda (k) (set! out k) (call* list ";
  // Where `fuel` shows which part ran last, an order that is lost in one part is not made up for in the other.
  text += "(begin (set! fuel 2) " + (random() % 2 == 0 ? "(shared)" : one_of(table_uses, random));
  text += (random() % 3 == 0 ? ") (begin (set! fuel 2) " : ") (begin (set! fuel 3) ") + use;
  return text + ")))))\n(write (list fuel x y v (exact z)))\n";
}

// The output, and the kind of the error if there is one.
using Seen = std::set<std::pair<std::string, std::string>>;

// Nothing if there are too many orders.
std::optional<Seen> by_brute_force(const std::string& program) {
  constexpr int most_runs = 150;
  Seen seen;
  std::string trail;
  for (int runs = 0; runs < most_runs; ++runs) {
    std::string text = "(define trail '(";
    for (const char digit : trail) text += {digit, ' '};
    text.append("))").append(chosen_calls).append(program);
    Sources sources;
    SandboxHost host(sources);
    const Outcome outcome = run_program(sources.add("twin", text), {}, host);
    seen.emplace(host.output(), outcome.error ? name_of(outcome.error->kind) : "");
    const std::string& widths = host.error_output();
    trail.resize(widths.size(), '0');
    while (!trail.empty() && ++trail.back() == widths[trail.size() - 1]) trail.pop_back();
    if (trail.empty()) return seen;
  }
  return std::nullopt;
}

std::uint64_t any_seed() { return *rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())); }

void compare_with_brute_force(const std::string& program) {
  RC_LOG() << program;
  const std::optional<Seen> expected = by_brute_force(program);
  RC_PRE(expected.has_value());

  Options options;
  if (*rc::gen::arbitrary<bool>()) options.evaluator = Evaluator::value;
  if (*rc::gen::inRange(0, 10) == 5) options.collection = Collection::every_step;
  // Early in a run every group gets a snapshot. After this, only those that have needed one.
  const std::string delay = *rc::gen::arbitrary<bool>() ? "(map abs (make-list 300 0))" : "";
  Sources sources;
  const Judgement judgement =
      oracle::judge_program(sources.add("program", std::string(plain_calls) + delay + program), sources, options);
  RC_TAG(std::string(name_of(judgement.verdict)));

  if (std::any_of(expected->begin(), expected->end(), [](const auto& it) { return it.second == "division-by-zero"; })) {
    RC_ASSERT(name_of(judgement.verdict) == "is-an-error");
    return;
  }
  Seen found;
  for (const AllowedOutcome& outcome : judgement.outcomes) found.emplace(outcome.output, outcome.ending.kind);
  RC_ASSERT(found == *expected);
  RC_ASSERT(name_of(judgement.verdict) == (expected->size() == 1 ? "determinate" : "order-dependent"));
  RC_ASSERT(judgement.complete);
}

RC_GTEST_PROP(Oracle, FindsWhatBruteForceFinds, ()) { compare_with_brute_force(small_program(any_seed())); }

RC_GTEST_PROP(Oracle, CountsAsBruteForceDoes, ()) { compare_with_brute_force(counting_program(any_seed())); }

RC_GTEST_PROP(Oracle, FillsTablesAsBruteForceDoes, ()) { compare_with_brute_force(table_program(any_seed())); }

// The last `map` has more orders than the search can run, and none of them shows. So only a sample can vary the program
// before it.
RC_GTEST_PROP(Oracle, SamplesOnlyWhatBruteForceFinds, ()) {
  const std::string program = counting_program(any_seed());
  RC_LOG() << program;
  const std::optional<Seen> expected = by_brute_force(program);
  RC_PRE(expected.has_value());
  Options options;
  options.limits.steps = 400'000;
  Sources sources;
  const std::string wide = "(map (lambda (n) (set! fuel (- 1 fuel))) (make-list 30 0))";
  const Judgement judgement =
      oracle::judge_program(sources.add("program", std::string(plain_calls) + program + wide), sources, options);
  RC_TAG(std::string(name_of(judgement.verdict)));
  RC_ASSERT(!judgement.complete);
  for (const AllowedOutcome& outcome : judgement.outcomes)
    RC_ASSERT(expected->contains({outcome.output, outcome.ending.kind}));
  if (judgement.outcomes.size() > 1) {
    RC_ASSERT(name_of(judgement.verdict) == "order-dependent");
  } else {
    RC_ASSERT(name_of(judgement.verdict) == "unknown");
    RC_ASSERT(judgement.reasons.front().message.ends_with("agreed with left to right"));
  }
}

}  // namespace
}  // namespace denote::laws
