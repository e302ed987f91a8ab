// What `diff` accepts in place of a program's output, and what it does not.
#include <gtest/gtest.h>

#include "semantics/differential/comparison.hpp"

namespace denote::differential {
namespace {

struct Printing {
  std::string program;
  std::string printed;
  int status = 0;
};

void expect_result(Result wanted, const std::vector<Printing>& cases) {
  for (const auto& [program, printed, status] : cases) {
    const Comparison comparison = hold({.code = status, .output = printed}, Oracle().judge("case", program));
    EXPECT_EQ(name_of(comparison.result), name_of(wanted)) << program << " printing " << printed;
  }
}

TEST(Matching, EverySpellingOfADatumConforms) {
  expect_result(
      Result::conforms,
      {
          {R"((display "x") (display 0.5) (display 1) (write 100.0))", "x.51100."},
          {R"((write '('x `(a ,b ,@'c) (1 unquote x))))", "('x `(a ,b ,@'c) (1 . ,x))"},
          {R"((write (list 1e21 +2i #t #u8(1) #\null #\a)))", R"((1.0e+21 0+2i #true #vu8(1) #\nul #\x61))"},
          {R"((write '("\a\"" |a b| |1| λ)))", R"(("\x7;\"" #{a b}# \x31; λ))"},
          {R"((display '("(" 0.5 'a)))", "(( .5 'a)"},
          {"(write (list #u8(1 10) 562949953421312.25))", "(#u8(#x01 #x0A) 5.629499534213123e14)"},
          {"(let ((a (list 1))) (write-shared (list a (memq 1 a))))", "(#0=(1) #0#)"},
          {"(let ((a (list 1))) (write-shared (list a a)))", "(#7=(1) #7#)"},
          {"(let ((a (list 2)) (c (list 1))) (set-cdr! c c) (write (list a a c)))", "(#1=(2) #1# (1 . #2=(1 . #2#)))"},
          {R"((display (string-append "x" (number->string 0.5))) (write (number->string 255 16)))", R"(x.5"FF")"},
          {"(let ((p (open-output-string))) (display 'x p) (write 0.5 p) (write-string (get-output-string p)))", "x.5"},
          {R"((display 0.5) (error "x"))", ".5\n;Error", 70},
      });
}

TEST(Matching, TextHasOneSpelling) {
  expect_result(Result::differs,
                {
                    {R"((display "0.5"))", ".5"},
                    {R"((write "0.5"))", R"(".5")"},
                    {R"((display "#t"))", "#true"},
                    {"(display '|a b|)", "|a b|"},
                    {"(write '|a b|)", "a b"},
                    {"(write ''x)", "'x)"},
                    {"(write '#(quote x))", "#'x"},
                    {R"((write "a\"b"))", R"("a"b")"},
                    {"(write 1.0)", "1"},
                    {"(write #u8(1 10))", "#u8(1 #x10)"},
                    {"(write 0.1)", ".10000001"},
                    {"(let ((a (list 1)) (b (list 1))) (write-shared (list a b a b)))", "(#0=(1) #1=(1) #1# #0#)"},
                    {"(let ((c (list 1 2))) (set-cdr! (cdr c) c) (write c))", "#0=(1 2 1 . #0#)"},
                });
}

TEST(Matching, AHoleExcusesOnePlace) {
  const std::string boolean = "(write (list 1 (eq? 2 2) 3))";
  const std::string anything = "(write (list 1 car 2)) (write (cons 3 (if #f #f))) (write 4)";
  const std::string near = "(write (exp 1)) (newline) (write (* 0 1.5))";
  expect_result(Result::conforms, {{boolean, "(1 #f 3)"},
                                   {anything, "(1 #<a 2)> 2)(3)4"},
                                   {near, "2.7182817\n0.0"},
                                   {"(write (list (current-jiffy) 'a))", "(99 a)"}});
  expect_result(Result::differs, {{boolean, "(1 #t 4)"},
                                  {boolean, "(1 2 3)"},
                                  {boolean, "(1 #t 3)", 1},
                                  {anything, "(1 car 2)(3 . x)5"},
                                  {near, "2.8\n0"},
                                  {"(write (list (current-jiffy) 'a))", "(x a)"}});
}

TEST(Matching, OnlyWhatPrecedesABranchOnAnOpenValueIsHeld) {
  const std::string branch = "(display 1) (display (if (eq? 2 2) 2 3)) (display 4)";
  expect_result(Result::conforms, {{branch, "124"}});
  expect_result(Result::differs, {{branch, "024"}, {branch, "", 1}});
  expect_result(Result::not_judged,
                {{branch, "135"},
                 {branch, "1", 1},
                 {"(list (display 1) (if (eq? 2 2) 0 (display 2)))", "21"},
                 {"(call/cc (lambda (k) (list (k 0) (if (eq? 2 2) 0 (display 2))))) (display 1)", "21"},
                 {"(display 1) (cond-expand (other 1))", "", 1},
                 {"(display 1) (emergency-exit 0)", ""}});
}

}  // namespace
}  // namespace denote::differential
