#include "semantics/text/atoms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "domains/fun.hpp"
#include "semantics/numbers/notation.hpp"
#include "semantics/numbers/number.hpp"
#include "semantics/text/lexicon.hpp"
#include "semantics/text/unicode.hpp"

namespace denote {

namespace {

void append_quoted(std::string& text, std::u32string_view contents, char quote) {
  text.push_back(quote);
  for (const char32_t code : contents) {
    if (code == static_cast<char32_t>(quote) || code == U'\\') text.push_back('\\');
    if (code == U' ' || is_visible(code)) {
      append_utf8(text, code);
    } else {
      append_escape(text, code);
    }
  }
  text.push_back(quote);
}

bool reads_as_number(std::string_view spelling) {
  if (!may_start_number(spelling.front())) return false;
  // Readers differ over words such as +inf.0x.
  std::string start(spelling.substr(1, 5));
  for (char& byte : start) byte = static_cast<char>(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
  return start == "inf.0" || start == "nan.0" || parse_number(spelling).has_value();
}

bool needs_vertical_lines(std::string_view spelling, Quoting quoting) {
  if (spelling.empty() || spelling == "." || spelling.starts_with('#') || reads_as_number(spelling)) return true;
  if (quoting == Quoting::standard && !is_standard_identifier(spelling)) return true;
  for (std::string_view rest = spelling; !rest.empty();) {
    const Decoded next = decode_utf8(rest);
    if (next.size > 1 && quoting == Quoting::standard) return true;
    if (!is_constituent(next.code) || next.code == U'\'' || next.code == U'`' || next.code == U',') return true;
    rest.remove_prefix(next.size);
  }
  return false;
}

void append_symbol(std::string& text, Id name, Quoting quoting) {
  if (quoting != Quoting::none && needs_vertical_lines(name.spelling(), quoting)) {
    append_quoted(text, from_utf8(name.spelling()), '|');
  } else {
    text += name.spelling();
  }
}

void append_character(std::string& text, char32_t code, Quoting quoting) {
  if (quoting == Quoting::none) return append_utf8(text, code);
  text += "#\\";
  const auto* named = std::find_if(character_names.begin(), character_names.end(),
                                   [&](const CharacterName& each) { return each.code == code; });
  if (named != character_names.end()) {
    text += named->name;
  } else if (is_visible(code)) {
    append_utf8(text, code);
  } else {
    text += fmt::format("x{:x}", static_cast<std::uint32_t>(code));
  }
}

void append_string(std::string& text, std::u32string_view contents, Quoting quoting) {
  if (quoting != Quoting::none) return append_quoted(text, contents, '"');
  for (const char32_t code : contents) append_utf8(text, code);
}

void append_bytevector(std::string& text, Run bytes, View view) {
  text += "#u8(";
  for (std::uint32_t index = 0; index < bytes.size(); ++index) {
    if (index > 0) text.push_back(' ');
    text += std::to_string(view(bytes[index]).as<Fixnum>().number);
  }
  text.push_back(')');
}

std::string description(const Value& atom) {
  if (atom.is<Nil>()) return "()";
  if (atom.is<Boolean>()) return atom.is_true() ? "#t" : "#f";
  if (is_number(atom)) return format_number(atom);
  if (const Object* object = atom.object()) return object->describe();
  if (const Procedure* procedure = atom.procedure()) {
    const std::optional<Id> name = procedure->name();
    return name ? fmt::format("#<procedure {}>", name->spelling()) : "#<procedure>";
  }
  if (atom.is<Eof>()) return "#<eof>";
  if (atom.is<NoValues>()) return "#<no values>";
  return atom.is<Undefined>() ? "#<undefined>" : "#<unspecified>";
}

}  // namespace

void append_escape(std::string& text, char32_t code) {
  text.push_back('\\');
  if (const std::size_t index = escaped_characters.find(code); index != std::u32string_view::npos) {
    append_utf8(text, escape_letters[index]);
  } else {
    text += fmt::format("x{:x};", static_cast<std::uint32_t>(code));
  }
}

void append_atom(std::string& text, const Value& atom, View view, Quoting quoting, std::size_t longest) {
  const auto shown = [&](Run run) { return static_cast<std::uint32_t>(std::min<std::size_t>(run.size(), longest)); };
  if (const std::optional<Id> name = atom.symbol_name()) {
    append_symbol(text, *name, quoting);
  } else if (const auto* character = atom.get_if<Character>()) {
    append_character(text, character->code, quoting);
  } else if (const auto* string = atom.get_if<String>()) {
    append_string(text, view.text(String(string->first(), shown(*string))), quoting);
  } else if (const auto* bytes = atom.get_if<Bytevector>()) {
    append_bytevector(text, Run(bytes->first(), shown(*bytes)), view);
  } else {
    text += description(atom);
  }
}

}  // namespace denote
