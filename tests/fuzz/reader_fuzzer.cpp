// A libFuzzer target: any bytes give data that survive writing and reading, or a read error that can be shown.
#include <cstdio>
#include <cstdlib>
#include <set>

#include "domains/datum.hpp"
#include "domains/error.hpp"
#include "semantics/text/diagnostic.hpp"
#include "semantics/text/printer.hpp"
#include "semantics/text/reader.hpp"
#include "semantics/text/sources.hpp"

namespace denote {
namespace {

// A short text can denote a huge number, or share so much that `write` takes exponential space.
constexpr std::size_t memory_for_an_input = std::size_t{1} << 18U;

void expect(bool holds, const char* law, const std::string& evidence) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n%s\n", law, evidence.c_str());
  std::abort();
}

bool same_shape(const Value& left, const Value& right) {
  return left.is<Pair>() == right.is<Pair>() && left.is<Vector>() == right.is<Vector>() &&
         left.is<String>() == right.is<String>() && left.is<Bytevector>() == right.is<Bytevector>();
}

// `equal?`, without the table of primitives that the product's own would bring in.
bool same_datum(const Value& first, const Value& second, View view) {
  std::set<std::pair<Location, Location>> compared;
  std::vector<std::pair<Value, Value>> pending{{first, second}};
  while (!pending.empty()) {
    const auto [left, right] = pending.back();
    pending.pop_back();
    if (!same_shape(left, right)) return false;
    const std::optional<Run> lefts = cells_of(left);
    const std::optional<Run> rights = cells_of(right);
    if (!lefts || !rights) {
      if (!eqv(left, right)) return false;
      continue;
    }
    if (lefts->size() != rights->size()) return false;
    for (std::uint32_t index = 0; index < lefts->size(); ++index) {
      const Location alpha = (*lefts)[index];
      const Location beta = (*rights)[index];
      if (compared.emplace(alpha, beta).second) pending.emplace_back(view(alpha), view(beta));
    }
  }
  return true;
}

void check_round_trip(const Value& datum, Style style, Heap heap) {
  const std::string written = print(datum, heap, style);
  const Ref<Bytes> text = make<Bytes>(written);
  Cursor cursor;
  try {
    const std::optional<Value> again = read_datum(*text, cursor, heap);
    expect(again && same_datum(datum, *again, heap), "what is written reads back equal", written);
    expect(cursor.offset == written.size(), "what is written is one datum", written);
    expect(print(*again, heap, style) == written, "what is read back is written alike", written);
  } catch (const Error& error) {
    expect(false, "what is written can be read", written + "\n" + error.message);
  }
}

void check_error(const Error& error, View view, const Sources& sources) {
  const std::string shown = render(error, view, sources);
  expect(error.kind == ErrorKind::read_error, "only read errors come from reading", shown);
  expect(sources.locate(error.origin).has_value(), "a read error has a position", shown);
  expect(shown.starts_with("input:") && shown.ends_with('\n'), "an error is shown with its file", shown);
}

void check_input(std::string bytes) {
  Sources sources;
  Store sigma;
  const Ref<Bytes> text = sources.add("input", std::move(bytes));
  for (Cursor cursor; cursor.offset < text->data().size();) {
    const std::size_t before = cursor.offset;
    try {
      const std::optional<Value> datum = read_datum(*text, cursor, sigma);
      if (!datum) return;
      check_round_trip(*datum, Style::write_shared, sigma);
      check_round_trip(*datum, Style::write, sigma);
    } catch (const Error& error) {
      check_error(error, sigma, sources);
    }
    expect(cursor.offset > before, "reading makes progress", std::string(text->data()));
  }
}

}  // namespace
}  // namespace denote

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const denote::memory::Limit limit(denote::memory::in_use() + denote::memory_for_an_input);
  try {
    denote::check_input(std::string(data, data + size));
  } catch (const denote::memory::Exhausted&) {
    return 0;  // the driver reports it as a limit
  }
  return 0;
}
