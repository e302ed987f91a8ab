// Programs as lists of spellings: how they are taken apart, laid out and made smaller.
#include "semantics/text/tokens.hpp"

#include <gtest/gtest.h>

#include <set>

#include "semantics/generators/edits.hpp"
#include "semantics/text/pretty.hpp"
#include "semantics/text/reader.hpp"

namespace denote::textual {
namespace {

TEST(Tokens, KeepSpellingsAndDirectivesButNoComments) {
  EXPECT_EQ(tokenise("#!/bin/sh\n#!fold-case [A #xF] ; (\n #|(#|)|#|# ,@#0=#U8(1) #;|a (| \"\\\")\" #\\) #0#"),
            (Tokens{"#!fold-case", "[", "A", "#xF", "]", ",@", "#0=", "#U8(", "1", ")", "#;", "|a (|", "\"\\\")\"",
                    "#\\)", "#0#"}));
  EXPECT_EQ(datum_ends(tokenise("'[a (b)]")), (std::vector<std::size_t>{7, 7, 3, 6, 5, 6, 7}));
}

TEST(Tokens, KeepWhatTheReaderRefuses) {
  const Tokens faulty{
      "{a}", "\xFF\xC3", "#!eof", "#\\what", "#12x", "#", "\"\\q\\x;\"", "#e1e999999999999", "#99999999999999999999=",
      "]",   "\"open \\"};
  std::string text;
  for (const std::string& token : faulty) text += " " + token;
  EXPECT_EQ(tokenise(text), faulty);
  EXPECT_EQ(tokenise("a #| b"), Tokens{"a"});
  EXPECT_EQ(tokenise("#\\"), Tokens{"#\\"});
}

TEST(Tokens, AreIndentedAsDataAre) {
  const std::string call = "(cons " + std::string(50, 'a') + " (g " + std::string(50, 'b') + "))";
  const std::string text =
      "(define (f x) (begin " + call + " #(" + std::string(60, '1') + " 2)) (" + std::string(50, 'x') + " . y))";
  Store sigma;
  EXPECT_EQ(render(tokenise(text)), pretty(read_forms(*make<Bytes>(text), false, sigma).at(0), sigma) + "\n");
}

TEST(Tokens, FillTheirLines) {
  const std::string wide = "(g " + std::string(80, 'a') + ")";
  EXPECT_EQ(render(tokenise("(begin (f 1) (f 2) " + wide + " (f 3))")), "(begin (f 1) (f 2)\n  " + wide + " (f 3))\n");
}

TEST(Tokens, AreRenderedAFormALineWithImportsUnbroken) {
  const std::string imports = "(import (" + std::string(99, 'a') + ") (b))\n";
  EXPECT_EQ(render(tokenise(imports + "[f ' (#xF , @x) ] 'a b")), imports + "[f '(#xF , @x)]\n'a\nb\n");
}

TEST(Tokens, SurviveRenderingHoweverDeepOrUnbalanced) {
  for (const char* unit : {"(", ")", "'", "(a ", "')", "(]", "[a '(", "\xFF("}) {
    std::string text;
    for (int count = 0; count < 20'000; ++count) text += unit;
    const Tokens tokens = tokenise(text);
    const std::string rendered = render(tokens);
    EXPECT_TRUE(tokenise(rendered) == tokens) << unit;
    EXPECT_LT(rendered.size(), 64 * text.size()) << unit;
  }
}

std::set<std::string> simpler_programs(std::string_view program) {
  const Tokens tokens = tokenise(program);
  std::set<std::string> programs;
  for (const Edit& edit : edits_of(tokens)) {
    if (edit.with == Edit::With::value) continue;
    if (const std::optional<std::string> simpler = simpler_program(tokens, {edit})) programs.insert(*simpler);
  }
  return programs;
}

TEST(Edits, RespectStringsCharactersAndImports) {
  const std::string imports = "(import (a))\n";
  const std::set<std::string> programs = simpler_programs(imports + "(f \")\" '(#\\())\n");
  for (const char* body : {"f\n", "\")\"\n", "'(#\\()\n", "(f '(#\\())\n", "(f \")\" '())\n", "(f \")\" #\\()\n"}) {
    EXPECT_TRUE(programs.contains(imports + body)) << body;
  }
  for (const std::string& program : programs)
    EXPECT_TRUE(program.starts_with(imports) && program != imports) << program;
}

TEST(Edits, RespectBarsCommentsAndSquareBrackets) {
  EXPECT_EQ(simpler_programs("[|a (|] ; (b\n"),
            (std::set<std::string>{"|a (|\n", "[]\n", "[a]\n", "0\n", "1\n", "#f\n", "'()\n"}));
  EXPECT_TRUE(simpler_programs("(let ([x 5]) (f x))").contains("(let () (f 5))\n"));
}

}  // namespace
}  // namespace denote::textual
