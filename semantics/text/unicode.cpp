#include "semantics/text/unicode.hpp"

#include <unicase.h>
#include <unistr.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "domains/memory.hpp"

namespace denote {

namespace {

constexpr char32_t first_non_ascii = 0x80;
constexpr std::size_t longest_sequence = 4;

}  // namespace

void append_utf8(std::string& bytes, char32_t code) {
  if (code < first_non_ascii) return bytes.push_back(static_cast<char>(code));
  std::array<std::uint8_t, longest_sequence> units{};
  int size = u8_uctomb(units.data(), code, units.size());
  if (size < 0) size = u8_uctomb(units.data(), replacement_character, units.size());
  bytes.append(units.begin(), units.begin() + size);
}

Decoded decode_utf8(std::string_view bytes) {
  const auto* units = reinterpret_cast<const std::uint8_t*>(bytes.data());
  if (*units < first_non_ascii) return {*units, 1, Decoded::Status::valid};
  ucs4_t code = 0;
  const int size = u8_mbtoucr(&code, units, std::min(bytes.size(), longest_sequence));
  if (size > 0) return {code, static_cast<std::size_t>(size), Decoded::Status::valid};
  return {replacement_character, 1, size == -2 ? Decoded::Status::cut_short : Decoded::Status::invalid};
}

std::string to_utf8(std::u32string_view text) {
  std::string bytes;
  bytes.reserve(text.size());
  for (const char32_t code : text) append_utf8(bytes, code);
  return bytes;
}

std::u32string from_utf8(std::string_view bytes) {
  std::u32string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const Decoded next = decode_utf8(bytes);
    text.push_back(next.code);
    bytes.remove_prefix(next.size);
  }
  return text;
}

std::string folded(std::string_view text) {
  std::size_t size = 0;
  const std::unique_ptr<std::uint8_t, decltype(&std::free)> units(
      u8_casefold(reinterpret_cast<const std::uint8_t*>(text.data()), text.size(), nullptr, nullptr, nullptr, &size),
      &std::free);
  if (!units) throw memory::Exhausted{};
  return {units.get(), units.get() + size};
}

std::size_t count_characters(std::string_view bytes) {
  std::size_t count = 0;
  for (; !bytes.empty(); ++count) bytes.remove_prefix(decode_utf8(bytes).size);
  return count;
}

std::string_view first_characters(std::string_view bytes, std::size_t count) {
  std::size_t size = 0;
  for (; count > 0 && size < bytes.size(); --count) size += decode_utf8(bytes.substr(size)).size;
  return bytes.substr(0, size);
}

}  // namespace denote
