// How errors are shown.
#include "semantics/text/diagnostic.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace denote {
namespace {

class Diagnostic : public testing::Test {
 protected:
  // The origin of `part` in a new source.
  Origin source(const std::string& text, const std::string& part) {
    return Origin::at(sources.add("a.scm", text)->start().offset() + static_cast<std::uint32_t>(text.find(part)));
  }
  std::string shown(const Error& error) { return render(error, sigma, sources); }

  Sources sources;
  Store sigma;
};

TEST_F(Diagnostic, PutsTheCaretUnderTabsAndWideCharacters) {
  const Origin origin = source("1\n\t\"漢\" (car 5)\n", "(car");
  EXPECT_EQ(shown({ErrorKind::type, "got", {Fixnum{5}, Heap(sigma).string(U"x")}, origin}),
            "a.scm:2:6: type: got 5 \"x\"\n"
            "  \t\"漢\" (car 5)\n"
            "  \t     ^\n");
}

TEST_F(Diagnostic, KeepsItsFirstLineWhole) {
  source("x", "x");
  EXPECT_EQ(shown({ErrorKind::uncaught, "two\nlines\x1B"}), "a.scm:1:1: uncaught: two\\nlines\\x1b;\n  x\n  ^\n");
}

TEST_F(Diagnostic, CutsTheMessageShortOnlyWhenItIsShown) {
  const Error error{ErrorKind::uncaught, "got: ", std::vector<Value>(17, Fixnum{1})};
  EXPECT_EQ(message_of(error, sigma), "got: 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1");
  EXPECT_EQ(shown(error), "<unknown>:1:1: uncaught: got: 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 ...\n");
}

TEST_F(Diagnostic, NeedsNoSource) { EXPECT_EQ(shown({ErrorKind::limit, "full"}), "<unknown>:1:1: limit: full\n"); }

TEST_F(Diagnostic, ShowsAWindowOfALongLine) {
  const Origin origin = source(std::string(5000, 'a') + "!" + std::string(5000, 'b'), "!");
  EXPECT_EQ(shown({ErrorKind::range, "here", {}, origin}), "a.scm:1:5001: range: here\n  ..." + std::string(80, 'a') +
                                                               "!" + std::string(79, 'b') + "...\n" +
                                                               std::string(85, ' ') + "^\n");
}

TEST_F(Diagnostic, NamesTheMacroThatProducedTheCode) {
  const Origin origin = source("(f ( swap! a b))", "( swap!").expanded();
  EXPECT_TRUE(shown({ErrorKind::type, "bad", {}, origin})
                  .starts_with("a.scm:1:4: type: bad (in code produced by the macro swap! at level 0)\n"));
}

TEST_F(Diagnostic, ListsTheUsesBeingExpanded) {
  const Origin outer = source("(outer (inner))", "(outer");
  const Origin inner = Origin::at(outer.offset() + 7);
  Error error{
      .kind = ErrorKind::syntax_error, .message = "bad", .uses = {{Id("inner"), 1, inner}, {Id("outer"), 0, outer}}};
  EXPECT_EQ(shown(error),
            "a.scm:1:8: syntax-error: bad (while expanding the macro inner at level 1)\n"
            "  (outer (inner))\n"
            "         ^\n"
            "  in a use of inner at level 1, a.scm:1:8\n"
            "  in a use of outer at level 0, a.scm:1:1\n");

  error.uses.insert(error.uses.begin(), 998, error.uses.front());
  const std::string text = shown(error);
  EXPECT_EQ(std::count(text.begin(), text.end(), '\n'), 14);
  EXPECT_NE(text.find("990 more uses"), std::string::npos);
  EXPECT_TRUE(text.ends_with("outer at level 0, a.scm:1:1\n"));
}

}  // namespace
}  // namespace denote
