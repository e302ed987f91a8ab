#include "semantics/oracle/printing.hpp"

#include "domains/datum.hpp"
#include "semantics/oracle/checker.hpp"
#include "semantics/oracle/typing.hpp"
#include "semantics/primitives/io/port.hpp"

namespace denote::oracle {

namespace {

template <class Test>
Value revealed_unless(const Test& needs_no_look, const Value& datum, const Call& call) {
  if (!any_atom(datum, call.heap, is_open)) return datum;
  return copy_datum(datum, call.heap, call.heap, Mutability::variable, [&](const Value& atom) {
    if (needs_no_look(atom)) return atom.object<Open>()->value;
    return checker_of(call.heap).look_at(atom, call.site, call.primitive->name);
  });
}

void check_printable(const Value& datum, const Call& call) {
  (void)any_atom(datum, call.heap, [&](const Value& atom) {
    if (is_open(atom) || !has_no_notation(atom)) return false;
    checker_of(call.heap).depended(call.site, "6.13.3",
                                   "how " + print_abbreviated(atom, call.heap) + " is printed is unspecified");
    return true;
  });
}

Style style_of(const Call& call) {
  const Care care = call.primitive->marks.care;
  return care == Care::prints ? Style::write : care == Care::prints_shared ? Style::write_shared : Style::display;
}

}  // namespace

Value revealed(const Value& datum, const Call& call) {
  return revealed_unless([](const Value& /*atom*/) { return false; }, datum, call);
}

Value judge_printing(const Call& call) {
  Checker& checker = checker_of(call.heap);
  const Style style = style_of(call);
  // A part of an open text cannot be told apart from the rest.
  if (call.size() > 2) return checker.look_at(call[0], call.site, call.primitive->name);
  if (call.primitive->marks.care == Care::puts_text && !is_open_text(call[0]))
    return checker.look_at(call[0], call.site, call.primitive->name);
  const Value given = call.size() > 1 ? call[1] : io::current_port(call.heap, ParameterKey::output_port);
  const auto* port = given.object<io::Port>();
  const bool is_console = port != nullptr && port->device() && port->device()->channel <= Channel::standard_error;
  const bool may_share = style == Style::write_shared && has_alike_constants(call[0], call.heap);

  Value real = checker.leaving_a_hole(is_console, [&] {
    if (may_share)
      checker.depended(call.site, "4.1.2",
                       "whether parts that are alike are one object, and are labelled, is unspecified");
    const auto is_typed = [&](const Value& atom) { return prints_as_typed_text(atom, style, call.heap); };
    Value datum = revealed_unless(is_typed, call[0], call);
    check_printable(datum, call);
    return datum;
  });
  if (port == nullptr || port->direction() != io::Direction::output || call[0].is<Fixnum>()) return real;
  TypedText typed = checker.unwatched([&] { return typed_text(call[0], real, style, call.heap); });
  if (may_share) typed.pattern = {{OutputPiece::Kind::anything, 0, typed.text.size()}};
  if (!is_console) {
    checker.spellings().prints(call, given, std::move(typed));
  } else if (port->device()->channel == Channel::standard_output) {
    checker.expect_output(std::move(typed));
  }
  return real;
}

}  // namespace denote::oracle
