// R7RS §6.13.2: input.
#include <array>
#include <limits>

#include "semantics/base/monitor.hpp"
#include "semantics/numbers/number.hpp"
#include "semantics/primitives/core/checks.hpp"
#include "semantics/primitives/io/reading.hpp"
#include "semantics/primitives/io/sections.hpp"
#include "semantics/text/reader.hpp"
#include "semantics/text/unicode.hpp"

namespace denote::io {

namespace {

using Result = std::optional<Value>;

// For an attempt that found no bytes at all.
Result end_of_file(const Buffer& buffer) { return buffer.ended ? Result(Eof{}) : std::nullopt; }

Result next_datum(const Reading& reading, const Buffer& buffer, Heap heap) {
  const Port& port = *reading.port;
  Cursor cursor{buffer.offset, port.folds_case(heap)};
  const auto advance = [&] {
    port.skip(heap, cursor.offset - buffer.offset);
    port.set_folds_case(heap, cursor.fold_case);
    if (!cursor.is_standard) note_unspecified(reading.caller, heap, "read is given text that is no datum of R7RS");
  };
  try {
    Result datum = (buffer.ended ? read_datum : read_datum_so_far)(*buffer.bytes, cursor, heap);
    advance();
    return datum ? datum : end_of_file(buffer);
  } catch (const Error& error) {
    advance();
    reading.caller.fail(error.kind, error.message);
  }
}

// The first character of `bytes`, unless they stop before its end and more may come.
std::optional<Decoded> whole_character(std::string_view bytes, bool ended) {
  if (bytes.empty()) return std::nullopt;
  const Decoded next = decode_utf8(bytes);
  return next.status != Decoded::Status::cut_short || ended ? std::optional(next) : std::nullopt;
}

enum class Look : bool { peek, take };

template <Look How>
Result next_character(const Reading& reading, const Buffer& buffer, Heap heap) {
  const std::optional<Decoded> next = whole_character(buffer.unread(), buffer.ended);
  if (!next) return end_of_file(buffer);
  if (How == Look::take) reading.port->skip(heap, next->size);
  return Character{next->code};
}

template <Look How>
Result next_byte(const Reading& reading, const Buffer& buffer, Heap heap) {
  if (buffer.unread().empty()) return end_of_file(buffer);
  if (How == Look::take) reading.port->skip(heap, 1);
  return Fixnum{static_cast<std::uint8_t>(buffer.unread().front())};
}

Result next_line(const Reading& reading, const Buffer& buffer, Heap heap) {
  const std::string_view unread = buffer.unread();
  if (unread.empty()) return end_of_file(buffer);
  const std::string_view line = unread.substr(0, unread.find_first_of("\n\r"));
  const std::string_view rest = unread.substr(line.size());
  if (!buffer.ended && (rest.empty() || rest == "\r")) return std::nullopt;
  const auto may_end_a_line = [&](std::string_view ending) { return line.find(ending) != std::string_view::npos; };
  if (monitor_of(heap) != nullptr &&
      std::ranges::any_of(std::array{"\f", "\v", "\u0085", "\u2028", "\u2029"}, may_end_a_line))
    note_unspecified(reading.caller, heap, "whether a character of this line ends it is unspecified");
  reading.port->skip(heap, line.size() + (rest.starts_with("\r\n") ? 2 : rest.empty() ? 0 : 1));
  return string_of(line, heap);
}

// R7RS can be read as giving an end of file here, or an empty result.
void note_if_nothing_is_asked_at_end(const Reading& reading, const Buffer& buffer, View view) {
  if (reading.count == 0 && buffer.unread().empty())
    note_unspecified(reading.caller, view, "what a count of 0 gives at the end of a port is unspecified");
}

Result next_string(const Reading& reading, const Buffer& buffer, Heap heap) {
  note_if_nothing_is_asked_at_end(reading, buffer, heap);
  const std::string_view unread = buffer.unread();
  if (unread.empty() && reading.count > 0) return end_of_file(buffer);
  std::size_t size = 0;
  for (std::uint64_t found = 0; found < reading.count; ++found) {
    const std::optional<Decoded> next = whole_character(unread.substr(size), buffer.ended);
    if (!next && !buffer.ended) return std::nullopt;
    if (!next) break;
    size += next->size;
  }
  reading.port->skip(heap, size);
  return string_of(unread.substr(0, size), heap);
}

// A new bytevector, or how many bytes went into the target.
Result next_bytes(const Reading& reading, const Buffer& buffer, Heap heap) {
  note_if_nothing_is_asked_at_end(reading, buffer, heap);
  const std::string_view bytes = buffer.unread().substr(0, reading.count);
  if (bytes.size() < reading.count && (bytes.empty() || !buffer.ended)) return end_of_file(buffer);
  reading.port->skip(heap, bytes.size());
  const auto* target = reading.target.get_if<Bytevector>();
  if (target == nullptr) return bytevector_of(bytes, heap);
  store_bytes(bytes, (*target)[reading.start], heap);
  return Fixnum{static_cast<std::int64_t>(bytes.size())};
}

// (read-char [port]) and its kin
template <Content Held, Reading::Attempt Attempt>
Answer read_one(Call& call, State& state, const Cont& kappa) {
  return pursue({call, usable_port(call, 0, Direction::input, Held), Attempt}, state, kappa);
}

// (read-string k [port]) and (read-bytevector k [port])
template <Content Held, Reading::Attempt Attempt>
Answer read_many(Call& call, State& state, const Cont& kappa) {
  if (!is_exact_integer(call[0])) call.expected("an exact integer", call[0]);
  if (sign_of(call[0]) < 0) call.fail(ErrorKind::range, "expected a count that is not negative, got", {call[0]});
  const std::int64_t count =
      call[0].is<Fixnum>() ? call[0].as<Fixnum>().number : std::numeric_limits<std::int64_t>::max();
  return pursue({call, usable_port(call, 1, Direction::input, Held), Attempt, static_cast<std::uint64_t>(count)}, state,
                kappa);
}

// (read-bytevector! bytevector [port [start [end]]])
Answer read_into(Call& call, State& state, const Cont& kappa) {
  const auto target = call.get_mutable<Bytevector>(0);
  const Ref<Port> port = usable_port(call, 1, Direction::input, Content::bytes);
  const Run part = checked::slice(call, target, 2);
  return pursue({call, port, next_bytes, part.size(), target, part.first().index() - target.first().index()}, state,
                kappa);
}

template <Content Held, Reading::Attempt Attempt>
Answer is_ready(Call& call, State& state, const Cont& kappa) {
  return probe({call, usable_port(call, 0, Direction::input, Held), Attempt}, state, kappa);
}

// Only a port in memory is sure to be ready.
bool may_wait(const Call& call) {
  const Value port = call.size() > 0 ? call[0] : parameter_value(call.heap, ParameterKey::input_port).value_or(Value());
  return port.object<Port>() == nullptr || port.object<Port>()->device().has_value();
}

Value eof_object(Call& /*call*/) { return Eof{}; }

constexpr std::string_view input_section = "6.13.2";

constexpr auto input_rows = std::to_array<Primitive>({
    {"read", input_section, Library::read | Library::r5rs, between(0, 1), read_one<Content::text, next_datum>,
     Marks{.signals = ErrorKind::read_error}.that(marks::Care::takes_datum)},
    {"read-char", input_section, base_and_r5rs, between(0, 1), read_one<Content::text, next_character<Look::take>>,
     marks::active.that(marks::Care::takes_text)},
    {"peek-char", input_section, base_and_r5rs, between(0, 1), read_one<Content::text, next_character<Look::peek>>,
     marks::active.that(marks::Care::takes_text)},
    {"read-line", input_section, Library::base, between(0, 1), read_one<Content::text, next_line>,
     marks::active.that(marks::Care::takes_text)},
    {"eof-object?", input_section, base_and_r5rs, exactly(1), is_summand<Eof>, marks::type_test},
    {"eof-object", input_section, Library::base, exactly(0), eof_object},
    {"char-ready?", input_section, base_and_r5rs, between(0, 1), is_ready<Content::text, next_character<Look::peek>>,
     marks::active_test.open_if(may_wait)},
    {"read-string", input_section, Library::base, between(1, 2), read_many<Content::text, next_string>,
     marks::active.that(marks::Care::takes_text)},
    {"read-u8", input_section, Library::base, between(0, 1), read_one<Content::bytes, next_byte<Look::take>>},
    {"peek-u8", input_section, Library::base, between(0, 1), read_one<Content::bytes, next_byte<Look::peek>>},
    {"u8-ready?", input_section, Library::base, between(0, 1), is_ready<Content::bytes, next_byte<Look::peek>>,
     marks::active_test.open_if(may_wait)},
    {"read-bytevector", input_section, Library::base, between(1, 2), read_many<Content::bytes, next_bytes>},
    {"read-bytevector!", input_section, Library::base, between(1, 4), read_into},
});

}  // namespace

Primitives input_primitives() { return input_rows; }

}  // namespace denote::io
