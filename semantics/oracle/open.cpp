#include "semantics/oracle/open.hpp"

#include <algorithm>
#include <cmath>

#include "domains/values.hpp"
#include "semantics/numbers/number.hpp"

namespace denote::oracle {

namespace {

const Value& beneath_taint(const Value& value) {
  const auto* open = value.object<Open>();
  return open != nullptr ? open->value : value;
}

bool is_surely_real(const Value& value) {
  const auto* open = value.object<Open>();
  return open != nullptr ? open->range == Range::real : is_number(value) && is_real(value);
}

Range range_of(const Value& result, const Marks& row, std::span<const Value> arguments) {
  if (row.result != Range::real) return row.result;
  const std::vector<Value> results = unpack_values(beneath_taint(result));
  const bool stays_real =
      std::ranges::all_of(results, is_surely_real) && std::ranges::all_of(arguments, is_surely_real);
  return stays_real ? Range::real : Range::number;
}

std::string_view maker_of(const Primitive& row) {
  return row.marks.stands_for.empty() ? row.name : row.marks.stands_for;
}

bool is_moderate(const Value& value) {
  constexpr double bound = 1e4;
  return is_number(value) && is_real(value) && std::abs(to_double(value)) <= bound;
}

// Away from zeros, whose signs and exactness are open, and from great sizes, only the last digits can differ.
bool is_well_conditioned(const Value& result, const Call& call) {
  const auto is_tame = [&](const Value& each) {
    return is_moderate(each) && (!is_zero(each) || (call.size() == 1 && !has_minus_sign(each)));
  };
  return call.size() > 0 && is_moderate(result) && std::ranges::all_of(call.arguments, is_tame);
}

template <class Change>
Value completed(Ref<Open> fresh, const Change& change) {
  change(unshare<Open>(fresh));
  return fresh;
}

// Whatever the digits are, §6.2.7 says that they give the number back.
Value spelling_of_number(const Value& text, const Call& call) {
  const bool is_decimal = call.size() == 1 || eqv(call[1], Fixnum{10});
  if (!is_decimal && !(is_exact(call[0]) && is_real(call[0]))) return opened(text, call, Range::anything);
  const auto kind = is_decimal ? OutputPiece::Kind::number : OutputPiece::Kind::digits;
  return completed(make<Open>(text, call.site, call.primitive->name, call.primitive->section, Range::text, call[0]),
                   [&](Open& open) {
                     if (!is_decimal) open.radix = call[1];
                     open.pattern = {{kind, 0, text.as<String>().size()}};
                   });
}

}  // namespace

Value opened(const Value& result, const Caller& caller, Range range) {
  std::vector<Value> values = unpack_values(result);
  for (Value& each : values) {
    if (each.object<Open>() == nullptr)
      each = make<Open>(each, caller.site, maker_of(*caller.primitive), caller.primitive->section, range);
  }
  return pack_values(values);
}

Value open_text(const Value& string, OutputPattern pattern, const Open& source) {
  return completed(make<Open>(string, source.origin, source.maker, source.section, Range::text),
                   [&](Open& text) { text.pattern = std::move(pattern); });
}

Value open_text(const Value& string, OutputPattern pattern, const Caller& caller) {
  return open_text(string, std::move(pattern), *opened(string, caller, Range::text).object<Open>());
}

Value opened(const Value& result, const Call& call) {
  const Primitive& row = *call.primitive;
  if (row.marks.care == marks::Care::spells) return spelling_of_number(result, call);
  const Range range = range_of(result, row.marks, call.arguments);
  if (range != Range::real || !is_well_conditioned(result, call)) return opened(result, call, range);
  return completed(make<Open>(result, call.site, row.name, row.section, range),
                   [](Open& open) { open.is_near = true; });
}

bool passes_taint_on(const Marks& row, std::span<const Value> arguments) {
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (!is_open(arguments[index])) continue;
    const auto* open = arguments[index].object<Open>();
    if (open == nullptr || !is_within(open->range, row.total_on)) return false;
    if (row.care == marks::Care::divides && (index > 0 || arguments.size() == 1)) return false;
    // Another implementation's value might be one for which the call fails.
    if (row.may_fail != nullptr && arguments.size() > 1) return false;
  }
  return true;
}

Value tainted(const Value& result, const Marks& row, std::span<const Value> arguments) {
  const Open& source = *std::ranges::find_if(arguments, is_open)->object<Open>();
  if (row.care == marks::Care::classifies && source.range != Range::anything) return result;
  if (row.care == marks::Care::negates && is_surely_true(source)) return result;
  return make<Open>(beneath_taint(result), source.origin, source.maker, source.section,
                    range_of(result, row, arguments));
}

}  // namespace denote::oracle
