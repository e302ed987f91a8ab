// From text to tokens: R7RS §7.1.1.
#pragma once

#include <string>
#include <vector>

#include "semantics/text/reader.hpp"

namespace denote {

struct Token {
  enum class Kind : std::uint8_t {
    end,
    atom,
    open_list,
    open_vector,
    open_bytevector,
    close,
    dot,
    abbreviation,  // ' ` , and ,@
    datum_comment,
    label,      // #n=
    reference,  // #n#
  };
  Kind kind;
  std::size_t offset;
  std::string_view text;
  Value value = {};  // an atom, the symbol that an abbreviation stands for, or the number of a label
};

class Scanner {
 public:
  enum class Extent : bool { whole, so_far };
  // Thrown on reaching the end of a text that may go on.
  struct Starved {};

  Scanner(const Bytes& text, Extent extent, Cursor& cursor, Heap heap)
      : text_(text.data()), start_(text.start()), extent_(extent), cursor_(cursor), heap_(heap) {}

  [[nodiscard]] Token next();

  // The tokens and directives of any text, as views of it. An ill-formed token runs on to its delimiter or closing
  // quote. It gives no token a value, so it is linear even where `#e1e999999999` occurs.
  [[nodiscard]] static std::vector<std::string_view> skim(std::string_view text);

  // Tells the oracle of a label that is being defined.
  void note_label(const Token& label, bool is_defined_already);
  void note_label_of_a_byte(const Token& label);

  [[nodiscard]] Origin origin_at(std::size_t offset) const;
  // Each throws a read error. The second is for a text that ends inside a datum.
  [[noreturn]] void fail(std::size_t offset, std::string message) const;
  [[noreturn]] void fail_unfinished(std::size_t offset, std::string message) const;

 private:
  Scanner(std::string_view text, Cursor& cursor, Heap heap)
      : text_(text), extent_(Extent::whole), cursor_(cursor), heap_(heap), skims_(true) {}

  // The token from `start` on is an extension of R7RS, which the oracle must know.
  void note_extension(std::size_t start, std::string_view complaint);
  // Likewise, implementations may read it in different ways.
  void note_latitude(std::size_t start, std::string_view section, std::string_view doubt);
  void note_line_ending(std::size_t start);
  [[nodiscard]] Token syntax_mark(std::size_t start, std::string_view keyword);

  [[nodiscard]] bool at_end() const;
  // The next character; the replacement character if it is ill-formed, and NUL at the end.
  [[nodiscard]] char32_t peek() const;
  char32_t take();
  bool take_if(char32_t code);
  [[nodiscard]] std::string_view since(std::size_t start) const { return text_.substr(start, cursor_.offset - start); }

  void skip_whitespace_and_line_comments();
  void skip_line();
  void skip_block_comment(std::size_t start);
  bool skip_script_header(std::size_t start);
  void obey_directive(std::size_t start);
  void take_constituents();

  [[nodiscard]] Token token(Token::Kind kind, std::size_t start, Value value = {}) const;
  [[nodiscard]] Token abbreviation(std::size_t start) const;
  [[nodiscard]] Token token_at(std::size_t start);
  [[nodiscard]] Token string_or_symbol(std::size_t start);
  [[nodiscard]] std::optional<Token> number(std::size_t start);
  [[nodiscard]] Token word(std::size_t start);
  [[nodiscard]] Token after_sharp(std::size_t start);
  [[nodiscard]] Token label(std::size_t start);
  [[nodiscard]] Character character(std::size_t start);
  [[nodiscard]] std::u32string quoted(char32_t quote, std::size_t start);
  void take_escape(std::u32string& text);
  void skip_line_continuation(std::size_t start);

  std::string_view text_;
  Origin start_;
  Extent extent_;
  Cursor& cursor_;
  Heap heap_;
  bool skims_ = false;  // whether it only finds where tokens end, and overlooks their faults
};

}  // namespace denote
