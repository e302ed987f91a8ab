// R7RS §6.9: bytevectors.
#include <unistr.h>

#include "semantics/primitives/io/port.hpp"
#include "semantics/primitives/runs.hpp"
#include "semantics/primitives/sections.hpp"
#include "semantics/text/unicode.hpp"

namespace denote {

namespace {

Value utf8_to_string(Call& call) {
  const Bytevector whole = call.get<Bytevector>(0);
  const Run part = checked::slice(call, whole, 1);
  std::vector<std::uint8_t> bytes(part.size());
  for (std::uint32_t index = 0; index < part.size(); ++index) {
    bytes[index] = static_cast<std::uint8_t>(call.heap(part[index]).as<Fixnum>().number);
  }
  if (const std::uint8_t* flaw = u8_check(bytes.data(), bytes.size())) {
    const std::int64_t start = part.first().index() - whole.first().index();
    call.fail(ErrorKind::range, "invalid UTF-8 at index", {Fixnum{start + (flaw - bytes.data())}});
  }
  return call.heap.string(from_utf8(std::string(bytes.begin(), bytes.end())));
}

// An implementation may check the bytes outside the range too.
bool is_partly_invalid(const Call& call) {
  if (call.size() == 1 || !call[0].is<Bytevector>()) return false;
  const std::string bytes = io::bytes_of(call[0].as<Bytevector>(), call.heap);
  return to_utf8(from_utf8(bytes)) != bytes;
}

Value string_to_utf8(Call& call) {
  const Run part = checked::slice(call, call.get<String>(0), 1);
  const std::string bytes = to_utf8(call.heap.text(String(part.first(), part.size())));
  const Bytevector result(call.heap.allocate(bytes.size()), static_cast<std::uint32_t>(bytes.size()));
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    call.heap.set(result[index], Fixnum{static_cast<std::uint8_t>(bytes[index])});
  }
  return result;
}

constexpr auto bytevector_rows = std::to_array<Primitive>({
    {"bytevector?", "6.9", Library::base, exactly(1), is_summand<Bytevector>, marks::type_test},
    {"make-bytevector", "6.9", Library::base, between(1, 2), runs::make<Bytevector, Fixnum{0}>,
     marks::quiet.open_if(lacks_fill).that(marks::Care::blanks)},
    {"bytevector", "6.9", Library::base, at_least(0), runs::of_arguments<Bytevector>, marks::quiet},
    {"bytevector-length", "6.9", Library::base, exactly(1), runs::length<Bytevector>, marks::quiet},
    {"bytevector-u8-ref", "6.9", Library::base, exactly(2), runs::ref<Bytevector>, marks::quiet},
    {"bytevector-u8-set!", "6.9", Library::base, exactly(3), runs::set<Bytevector>, no_result},
    {"bytevector-copy", "6.9", Library::base, between(1, 3), runs::copy<Bytevector>, marks::quiet},
    {"bytevector-copy!", "6.9", Library::base, between(3, 5), runs::copy_into<Bytevector>,
     no_result.failing_if(targets_a_constant)},
    {"bytevector-append", "6.9", Library::base, at_least(0), runs::append<Bytevector>, marks::quiet},
    {"utf8->string", "6.9", Library::base, between(1, 3), utf8_to_string,
     marks::quiet.that(marks::Care::decodes).failing_if(is_partly_invalid)},
    {"string->utf8", "6.9", Library::base, between(1, 3), string_to_utf8, marks::quiet},
});

}  // namespace

Primitives bytevector_primitives() { return bytevector_rows; }

}  // namespace denote
