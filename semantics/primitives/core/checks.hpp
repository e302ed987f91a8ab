// Checks of arguments that several sections share. Each throws Error.
#pragma once

#include "semantics/primitives/core/primitive.hpp"

namespace denote::checked {

// `value` is not an exact integer from `least` up to, but not including, `bound`.
[[noreturn]] void reject(const Caller& caller, const Value& value, std::string_view noun, std::uint64_t least,
                         std::uint64_t bound);

[[nodiscard]] inline std::uint64_t integer(const Caller& caller, const Value& value, std::string_view noun,
                                           std::uint64_t least, std::uint64_t bound) {
  const auto* fixnum = value.get_if<Fixnum>();
  if (fixnum == nullptr || static_cast<std::uint64_t>(fixnum->number) - least >= bound - least) [[unlikely]]
    reject(caller, value, noun, least, bound);
  return static_cast<std::uint64_t>(fixnum->number);
}

// The location of `run` that the argument at `position` indexes.
[[nodiscard]] inline Location element(const Call& call, Run run, std::size_t position) {
  return run[integer(call, call[position], "an index", 0, run.size())];
}

// The part of `run` between the optional arguments `start` and `end`, which begin at `position`.
[[nodiscard]] Run slice(const Call& call, Run run, std::size_t position);

// The length of something to be made. Throws memory::Exhausted if no store could hold it.
[[nodiscard]] std::uint64_t size(const Call& call, std::size_t position);

[[nodiscard]] Id symbol(const Caller& caller, const Value& value);

// A procedure that accepts `count` arguments.
[[nodiscard]] const Value& procedure(const Call& call, std::size_t position, std::size_t count);

// What a procedure argument returned, where the report wants exactly one value.
void single(const Caller& caller, const Value& result);

}  // namespace denote::checked

namespace denote {

template <Immediate T>
Value is_summand(Call& call) {
  return Boolean{call[0].is<T>()};
}

// Whether each argument's key stands in `Relation` to the next. A false link excuses no later argument
// from the check that `Key` makes.
template <auto Key, class Relation>
Value chain_of(Call& call) {
  bool holds = true;
  auto previous = Key(call, 0);
  for (std::size_t position = 1; position < call.size(); ++position) {
    auto next = Key(call, position);
    holds = holds && Relation{}(previous, next);
    previous = std::move(next);
  }
  return Boolean{holds};
}

// For `make-vector` and its kin, whose elements are open unless a fill is given.
[[nodiscard]] bool lacks_fill(const Call& call);
// For `vector-fill!` and its kin, which an implementation may refuse on a constant even if they store nothing.
[[nodiscard]] bool targets_a_constant(const Call& call);

}  // namespace denote
