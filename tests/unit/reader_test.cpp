// The reader, and the sources that it reads.
#include "semantics/text/reader.hpp"

#include <gtest/gtest.h>

#include "domains/error.hpp"
#include "semantics/host/sandbox_host.hpp"
#include "semantics/text/printer.hpp"
#include "semantics/text/sources.hpp"

namespace denote {
namespace {

using namespace std::string_literals;

// Every datum of a file as `write-shared` shows it, then `LINE:COLUMN message` if there is an error.
std::string reread(const std::string& file) {
  Sources sources;
  Store sigma;
  Cursor cursor;
  const Ref<Bytes> text = sources.add("file", file);
  std::string shown;
  const auto show = [&](const std::string& part) { shown += (shown.empty() ? "" : " ") + part; };
  try {
    while (const auto datum = read_datum(*text, cursor, sigma)) show(print(*datum, sigma, Style::write_shared));
  } catch (const Error& error) {
    EXPECT_EQ(error.kind, ErrorKind::read_error);
    const Position position = sources.locate(error.origin).value();
    show(std::to_string(position.line) + ":" + std::to_string(position.column) + " " + error.message);
  }
  return shown;
}

void expect_errors(std::initializer_list<std::pair<std::string, std::string>> cases) {
  for (const auto& [file, start] : cases) EXPECT_EQ(reread(file).substr(0, start.size()), start) << file;
}

template <class Unit>
std::string wide(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t index = 0; index < sizeof(Unit); ++index) {
      bytes.push_back(static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - index : index)));
    }
  }
  return bytes;
}

TEST(Reader, PointsAtWhatIsWrong) {
  expect_errors({
      {"a\n  (b (c)\n", "a 2:3 this ( is never closed"},
      {"#(a '", "1:1 this #( is never closed"},
      {"(a]", "1:3 this ] does not match"},
      {"[a . b)", "1:7 this ) does not match"},
      {"a)", "a 1:2 this ) closes nothing"},
      {"\"λλ\" \"b", "\"λλ\" 1:6 this string is never closed"},
      {"|a\\", "1:1 this |symbol| is never closed"},
      {"#| #| |#", "1:1 this #| comment is never closed"},
      {"(. a)", "1:2 a dot"},
      {"#(a . b)", "1:5 a dot"},
      {"(a . . b)", "1:6 a dot"},
      {"(a #;. b)", "1:6 a dot"},
      {"(a .)", "1:4 expected a datum after ."},
      {"(a . #;b)", "1:4 expected a datum after ."},
      {"(a . b c)", "1:8 only one datum"},
      {"(a ')", "1:4 expected a datum after '"},
      {"#;", "1:1 expected a datum after #;"},
      {"#u8(1 256)", "1:7 a bytevector"},
      {"#u8(1.0)", "1:5 a bytevector"},
      {"#1#", "1:1 #1# has no label"},
      {"#0=a #0#", "a 1:6 #0# has no label"},
      {"#0=#1=#0#", "1:1 #0= labels nothing but itself"},
      {"#99999999999999999999=a", "1:1 the datum label"},
      {"#\\bogus", "1:1 unknown character"},
      {"#\\xD800", "1:1 unknown character"},
      {"#\\", "1:1 expected a character"},
      {"\"a\\q\"", "1:3 unknown escape"},
      {"\"\\x41\"", "1:2 expected ;"},
      {"\"\\x110000;\"", "1:2 the escape"},
      {"\"\\ a\"", "1:2 a backslash"},
      {"#tru", "1:1 unknown syntax"},
      {"#!bogus", "1:1 unknown directive"},
      {"{a}", "1:1 the character { is reserved"},
  });
}

TEST(Reader, NamesWhatAnEditorDidToTheText) {
  expect_errors({
      {"ok \"caf\xE9\"", "ok 1:8 invalid UTF-8 (byte 0xE9)"},
      {"ok caf\xC3", "ok 1:7 invalid UTF-8"},
      {"(a \u201Cb\u201D)", "1:4 curly quote"},
      {"\u2019a", "1:1 curly quote"},
      {"\"b\u201D", "1:1 this string is never closed; a curly quote"},
      {"a\u200Bb", "1:2 invisible character U+200B"},
      {"ab \0"s, "ab 1:4 invisible character U+0000"},
      {wide<char16_t>(u"a \xD800 ", false), "a 1:3 invalid UTF-8"},
  });
}

TEST(Reader, GivesOneResultHoweverTheFileWasSaved) {
  const std::string clean = reread("(a ; note\n \"\U0001F600\nb\")\n]");
  ASSERT_EQ(clean, "(a \"\U0001F600\\nb\") 4:1 this ] closes nothing");
  for (const std::string& saved : {
           "\uFEFF(a ; note\n \"\U0001F600\nb\")\n]"s,
           "(a ; note\r\n \"\U0001F600\r\nb\")\r\n]"s,
           "(a ; note\r \"\U0001F600\rb\")\r]"s,
           "\f(\u00A0a ; caf\xE9\n #|\xFF|#\"\U0001F600\nb\")\n]"s,
           "#!/usr/bin/env denote\n(a \"\U0001F600\nb\")\n]"s,
           wide<char16_t>(u"\uFEFF(a ; note\r\n \"\U0001F600\nb\")\n]", false),
           wide<char16_t>(u"\uFEFF(a ; note\n \"\U0001F600\nb\")\n]", true),
           wide<char16_t>(u"(a ; note\n \"\U0001F600\nb\")\n]", false),
           wide<char16_t>(u"(a ; note\n \"\U0001F600\nb\")\n]", true),
           wide<char32_t>(U"\uFEFF(a ; note\n \"\U0001F600\nb\")\n]", false),
       }) {
    EXPECT_EQ(reread(saved), clean) << saved;
  }
}

TEST(Reader, RecordsWhereListsAndSymbolsWereWritten) {
  Sources sources;
  Store sigma;
  Cursor cursor;
  sources.add("earlier", "text");
  const Value list = read_datum(*sources.add("later", "\n ( λ  'b)"), cursor, sigma).value();
  const View view(sigma);
  const auto column = [&](const Value& value) { return sources.locate(value.origin()).value().column; };
  EXPECT_EQ(sources.locate(list.origin()).value().file, "later");
  EXPECT_EQ(sources.locate(list.origin()).value().line_text, " ( λ  'b)");
  EXPECT_EQ(column(list), 2);
  EXPECT_EQ(column(view.car(list)), 4);
  EXPECT_EQ(column(view.cdr(list)), 7);
  EXPECT_EQ(column(view.cadr(view.cadr(list))), 8);
}

TEST(Reader, WaitsWheneverMoreTextCouldChangeTheDatum) {
  const std::string whole = "#!fold-case ; c\n#|x|# #0=(Aλ #\\space ,@b \"\\x41;\\\r\n c\" #u8(1) . #0#)";
  Store sigma;
  Cursor cursor;
  for (std::size_t size = 0; size < whole.size(); ++size) {
    EXPECT_FALSE(read_datum_so_far(*make<Bytes>(whole.substr(0, size)), cursor, sigma)) << size;
    EXPECT_EQ(cursor.offset, 0);
  }
  const Value datum = read_datum_so_far(*make<Bytes>(whole), cursor, sigma).value();
  EXPECT_EQ(print(datum, sigma, Style::write_shared), reread(whole));

  cursor = {};
  EXPECT_FALSE(read_datum_so_far(*make<Bytes>("12"), cursor, sigma));
  EXPECT_TRUE(read_datum_so_far(*make<Bytes>("12\n"), cursor, sigma));
}

TEST(Reader, TakesAMillionNestedParentheses) {
  const std::string deep = std::string(1'000'000, '(') + std::string(1'000'000, ')');
  EXPECT_TRUE(reread(deep) == deep);
}

TEST(Sources, KeepOneCopyOfAFileThatIsReadAgain) {
  Sources sources;
  const Ref<Bytes> first = sources.add("file", "a");
  EXPECT_EQ(sources.add("file", "a"), first);
  EXPECT_EQ(sources.add("file", "b")->data(), "b");
  EXPECT_EQ(sources.locate(first->start()).value().line_text, "a");
}

TEST(Sources, AreSoughtInTheOrderAskedAndOnlyInsideTheSandbox) {
  using Search = request::ReadSource::Search;
  Sources sources;
  Store sigma;
  SandboxHost host(sources);
  const Origin asker = sources.add("lib/main.scm", "")->start();
  host.add_file("part.scm", "here");
  host.add_file("lib/part.scm", "beside");
  const auto found = [&](const std::string& path, Search search) {
    const Value reply = host.serve(request::ReadSource{path, search, asker}, sigma);
    return std::string(reply.object<Refusal>() != nullptr ? "refused" : reply.object<Bytes>()->data());
  };
  EXPECT_EQ(found("part.scm", Search::working_directory), "here");
  EXPECT_EQ(found("part.scm", Search::beside_file), "beside");
  EXPECT_EQ(found("../part.scm", Search::library_path), "here");
  EXPECT_EQ(found(__FILE__, Search::working_directory), "refused");
}

}  // namespace
}  // namespace denote
