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

// A sum or a product with an exact zero in it.
bool is_zero_of_open_exactness(const Value& result, const Call& call) {
  const auto is_finite_real = [](const Value& each) { return is_number(each) && is_real(each) && is_finite(each); };
  return call.primitive->marks.total_on == Range::number && call.size() > 1 && result.is<Flonum>() && is_zero(result) &&
         std::ranges::all_of(call.arguments, is_finite_real) && std::ranges::any_of(call.arguments, is_exact_zero);
}

// The oracle takes the standard functions to be right to nine digits. A whole result might be exact, and gets no
// interval.
std::vector<Value> interval_around(const Value& result) {
  if (!result.is<Flonum>() || is_integer(result)) return {};
  const double radius = 1e-9 * std::max(1.0, std::abs(to_double(result)));
  if (std::abs(to_double(result) - std::round(to_double(result))) <= radius) return {};
  return {Flonum{to_double(result) - radius}, Flonum{to_double(result) + radius}};
}

bool is_interval(const Value& value) {
  return value.object<Open>() != nullptr && value.object<Open>()->bounds.size() == 2;
}

// A test can change its answer inside an interval only at an integer or at another argument.
bool keeps_clear(std::span<const Value> arguments) {
  const auto ends_of = [](const Value& each) {
    if (!is_interval(each)) return std::pair(to_double(beneath_taint(each)), to_double(beneath_taint(each)));
    return std::pair(to_double(each.object<Open>()->bounds[0]), to_double(each.object<Open>()->bounds[1]));
  };
  for (const Value& each : arguments) {
    if (!is_interval(each)) continue;
    const auto ends = ends_of(each);
    const auto meets = [&](const Value& other) {
      return &other != &each && ends_of(other).first <= ends.second && ends.first <= ends_of(other).second;
    };
    if (std::ranges::any_of(arguments, meets) || (arguments.size() == 1 && std::ceil(ends.first) <= ends.second))
      return false;
  }
  return true;
}

// The arguments with each open one at each of its bounds. Empty if one has none, or there are too many.
std::vector<std::vector<Value>> corners_of(std::span<const Value> arguments) {
  constexpr std::size_t most_corners = 27;
  std::vector<std::vector<Value>> corners{{}};
  for (const Value& each : arguments) {
    const auto* open = each.object<Open>();
    if (open == nullptr && !is_surely_real(each)) return {};
    std::vector<std::vector<Value>> longer;
    for (const Value& bound : open != nullptr ? open->bounds : std::vector{each}) {
      for (const std::vector<Value>& corner : corners) longer.emplace_back(corner).push_back(bound);
    }
    if (longer.size() > most_corners) return {};
    corners = std::move(longer);
  }
  return corners;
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
  if (is_zero_of_open_exactness(result, call)) {
    return completed(make<Open>(result, call.site, row.name, row.section, range), [](Open& open) {
      open.is_near = true;
      open.bounds = {Fixnum{0}, Flonum{0.0}, Flonum{-0.0}};
    });
  }
  if (range != Range::real || !is_well_conditioned(result, call)) return opened(result, call, range);
  return completed(make<Open>(result, call.site, row.name, row.section, range), [&](Open& open) {
    open.is_near = true;
    // The logarithm of one exact number to the base of another may be an exact ratio.
    if (call.size() == 1 || !std::ranges::all_of(call.arguments, is_exact)) open.bounds = interval_around(result);
  });
}

bool passes_taint_on(const Marks& row, std::span<const Value> arguments) {
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (!is_open(arguments[index])) continue;
    const auto* open = arguments[index].object<Open>();
    if (open == nullptr || !is_within(open->range, row.total_on)) return false;
    if (row.care == marks::Care::divides && (index > 0 || arguments.size() == 1)) return false;
    // Another implementation's value might be one for which the call fails.
    if (row.may_fail != nullptr && arguments.size() > 1 && !row.is_settled_on_fixnums) return false;
  }
  return true;
}

// The procedures that take open numbers are monotonic on each side of zero, so the corners show how far a result can
// go.
std::optional<Value> narrowed(const Marks& row, std::span<const Value> arguments,
                              const std::function<Value(std::span<const Value>)>& compute) {
  const std::vector<std::vector<Value>> corners = corners_of(arguments);
  const auto straddles_zero = [](const Value& each) {
    return is_interval(each) && sign_of(each.object<Open>()->bounds[0]) != sign_of(each.object<Open>()->bounds[1]);
  };
  if (corners.empty() || std::ranges::any_of(arguments, straddles_zero)) return std::nullopt;
  std::vector<Value> real(arguments.size());
  std::ranges::transform(arguments, real.begin(), beneath_taint);
  const Value middle = beneath_taint(compute(real));
  std::vector<Value> results;
  for (const std::vector<Value>& corner : corners) {
    const Value result = compute(corner);
    const auto* open = result.object<Open>();
    if (open != nullptr && open->bounds.empty()) return std::nullopt;
    for (const Value& each : open != nullptr ? open->bounds : std::vector{result}) results.push_back(each);
  }
  const auto all_are = [&](const auto& test) { return std::ranges::all_of(results, test); };
  if (all_are([&](const Value& each) { return eqv(each, middle); }))
    return row.result != Range::boolean || keeps_clear(arguments) ? std::optional(middle) : std::nullopt;
  const bool are_zeros = std::ranges::none_of(arguments, is_interval) &&
                         all_are([](const Value& each) { return is_number(each) && is_zero(each); });
  if (!are_zeros && !all_are([](const Value& each) { return each.is<Flonum>() && is_finite(each); }))
    return std::nullopt;
  const Open& source = *std::ranges::find_if(arguments, is_open)->object<Open>();
  return completed(make<Open>(middle, source.origin, source.maker, source.section, Range::real), [&](Open& open) {
    const auto [least, greatest] = std::ranges::minmax(results, {}, to_double);
    open.bounds = are_zeros ? std::vector<Value>{Fixnum{0}, Flonum{0.0}, Flonum{-0.0}} : std::vector{least, greatest};
    open.is_near = to_double(greatest) - to_double(least) <= 1e-6 * std::max(1.0, std::abs(to_double(middle)));
  });
}

Value tainted(const Value& result, const Marks& row, std::span<const Value> arguments) {
  const Open& source = *std::ranges::find_if(arguments, is_open)->object<Open>();
  if (row.care == marks::Care::classifies && source.range != Range::anything) return result;
  if (row.care == marks::Care::negates && is_surely_true(source)) return result;
  return make<Open>(beneath_taint(result), source.origin, source.maker, source.section,
                    range_of(result, row, arguments));
}

}  // namespace denote::oracle
