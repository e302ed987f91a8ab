// The Oracle class, as a C++ user sees it.
#include "semantics/oracle/oracle.hpp"

#include <gtest/gtest.h>

#include "domains/memory.hpp"

namespace denote {
namespace {

TEST(Oracle, GivesEveryOutcomeWithItsWitness) {
  const Judgement judgement = Oracle().judge("three", "\n  (map display '(0 1 2))");
  ASSERT_EQ(judgement.outcomes.size(), 6U);
  EXPECT_TRUE(judgement.complete);
  EXPECT_EQ(judgement.outcomes.front().output, "012");
  EXPECT_TRUE(judgement.outcomes.front().order.empty());
  for (std::size_t index = 1; index < judgement.outcomes.size(); ++index) {
    const AllowedOutcome& outcome = judgement.outcomes[index];
    ASSERT_EQ(outcome.order.size(), 1U);
    std::string expected;
    for (const std::size_t element : outcome.order.front().order) expected += std::to_string(element);
    EXPECT_EQ(outcome.output, expected);
    EXPECT_EQ(outcome.order.front().position, (SourcePosition{"three", 2, 3}));
  }
}

TEST(Oracle, NamesTheEvaluationThatAWitnessIsFor) {
  const Judgement judgement = Oracle().judge(
      "", "(define (show x) (if x (display x))) (define (f a b) (list (show a) (show b))) (f #f #f) (f 1 2)");
  ASSERT_EQ(judgement.outcomes.size(), 2U);
  EXPECT_EQ(judgement.outcomes.back().order.at(0).occurrence, 2U);
}

TEST(Oracle, IsIncompleteWhenItStopsEarly) {
  const Judgement judgement = Oracle().judge("", "(map display '(0 1 2 3 4 5 6 7))");
  EXPECT_EQ(judgement.verdict, Verdict::order_dependent);
  EXPECT_FALSE(judgement.complete);
}

TEST(Oracle, KeepsNothingFromOneCallToTheNext) {
  const Oracle oracle({.max_steps = 50'000});
  const auto judge_some = [&] {
    EXPECT_EQ(oracle.judge("", "(define car cdr) (define x 1)").verdict, Verdict::determinate);
    EXPECT_EQ(oracle.judge("", "(write (car '(1)))").outcomes.at(0).output, "1");
    EXPECT_EQ(oracle.judge("", "x").verdict, Verdict::is_an_error);
    // These pin continuations that hold their own forks; the second is cut short with orders pending.
    const std::string keeps = "(define k #f) (define (f x) (call/cc (lambda (c) (set! k c))) x)";
    EXPECT_EQ(oracle.judge("", keeps + "(list (f 1) (f 2))").verdict, Verdict::determinate);
    EXPECT_EQ(oracle.judge("", keeps + "(map f (make-list 30 0))").verdict, Verdict::unknown);
  };
  judge_some();
  const std::size_t before = memory::in_use();
  judge_some();
  EXPECT_EQ(memory::in_use(), before);
}

TEST(Oracle, GivesTheSameVerdictsLateInARun) {
  const auto verdict = [](const std::string& text) {
    return Oracle().judge("", "(map abs (make-list 1000 0))" + text).verdict;
  };
  EXPECT_EQ(verdict("(list (display 1) (display 2))"), Verdict::order_dependent);
  EXPECT_EQ(verdict("(call/cc (lambda (k) (+ (k 1) (car '()))))"), Verdict::is_an_error);
  const std::string many_sites = "(define n 0) (define (f) (set! n (+ n 1)) n) (define (g) (display 1))";
  std::string nested = "(list (g) (display 2))";
  // Each race shows only in the other order of the one around it.
  for (int depth = 0; depth < 10; ++depth) nested.insert(0, "(if (< (f) (f)) 0 ").append(")");
  EXPECT_EQ(verdict(many_sites + nested), Verdict::order_dependent);
}

}  // namespace
}  // namespace denote
