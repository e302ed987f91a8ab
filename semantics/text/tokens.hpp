// A program as a flat list of tokens, each spelt as it was written: a reader's fault may lie in a spelling.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace denote::textual {

using Tokens = std::vector<std::string>;

// The Scanner's tokens. Drops comments other than `#;`. Any text is accepted.
[[nodiscard]] Tokens tokenise(std::string_view text);
// The same tokens, as views of the text.
[[nodiscard]] std::vector<std::string_view> tokens_within(std::string_view text);

// With each comment, and each run of white space other than spaces and line feeds, as a token too.
[[nodiscard]] Tokens tokenise_with_comments(std::string_view text);

// Each top-level form starts a line. A long one is indented as `pretty` does it, unless it is a leading import.
// Lines are filled, so that a finding takes few of them.
[[nodiscard]] std::string render(const Tokens& tokens);

// Whether it is `(` or `[`.
[[nodiscard]] bool opens_form(std::string_view token);
// Whether it is one of those, or opens a vector or a bytevector.
[[nodiscard]] bool opens_list(std::string_view token);
[[nodiscard]] bool closes_list(std::string_view token);
// Whether it belongs to the datum after it, as a quotation mark or a label does.
[[nodiscard]] bool is_prefix(std::string_view token);

// For each token, the index just past the datum that it starts.
[[nodiscard]] std::vector<std::size_t> datum_ends(const Tokens& tokens);

// The head of the first form; empty if that is no list.
[[nodiscard]] std::string_view first_keyword(const Tokens& tokens);
// How many tokens the `import` forms at the start take up.
[[nodiscard]] std::size_t imports_end(const Tokens& tokens);

// The lines that a program's `import` forms take up, if they have them to themselves.
[[nodiscard]] std::string_view header_of(std::string_view program);

[[nodiscard]] Tokens slice(const Tokens& tokens, std::size_t begin, std::size_t end);

// Without their line feeds. Text that ends in one has no empty last line.
[[nodiscard]] std::vector<std::string_view> lines_of(std::string_view text);

}  // namespace denote::textual
