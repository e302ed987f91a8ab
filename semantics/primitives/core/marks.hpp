// What a row of the table declares about its procedure, for the oracle: its effects, and what R7RS leaves open.
// A row starts from one of the constants at the end, and adds to it:  marks::quiet.open_if(lacks_fill)
#pragma once

#include <optional>

#include "domains/error.hpp"
#include "domains/fun.hpp"

namespace denote {

struct Call;

namespace marks {

// The most that evaluating an expression can do. Each includes those before it.
enum class Effect : std::uint8_t {
  inert,     // gives the same value whenever it is evaluated
  timeless,  // or goes wrong, whenever it is evaluated
  quiet,     // reads the store, or allocates
  active,    // anything: changes the store, prints, jumps, or gives several values
};

// What is known of a value in every implementation, even if the value is open.
enum class Range : std::uint8_t {
  nothing,
  real,
  number,
  boolean,
  text,  // a string, in which data are written in one of their spellings
  anything,
};

[[nodiscard]] constexpr bool is_within(Range part, Range whole) {
  return whole == Range::anything || part == whole || (part == Range::real && whole == Range::number);
}

// What a call needs from the oracle besides the other marks.
enum class Care : std::uint8_t {
  none,
  prints,         // a datum, as `write` does
  displays,       // or as `display` does
  prints_shared,  // or as `write-shared` does
  compares,       // looks into the cells that it reads
  fills,          // a vector or a list, with an unspecified value unless it is given one
  blanks,         // likewise a string or a bytevector
  maps,           // over lists, in any order
  maps_vectors,
  maps_strings,
  converts,         // values for parameters, in any order
  walks,            // along lists, which must not change meanwhile
  walks_runs,       // likewise along vectors or strings
  lands,            // control may jump to its continuation
  resumes,          // raises an object, and the handler may return
  tests_type,       // makes a predicate
  evaluates,        // its first argument
  imports,          // into a script's own variables
  instantiates,     // libraries
  reflects,         // on code, which is no longer the program's own
  winds,            // with thunks that no continuation may enter or leave
  classifies,       // its answer is the same for all values of a Range that is narrower than `anything`
  negates,          // likewise, except for a boolean
  divides,          // so only its first argument may be open
  spells,           // a number
  parses,           // a number
  opens_text,       // makes a port that reads its argument
  takes_text,       // from the port that is its last argument, as it is spelled
  takes_datum,      // from that port
  gives_text,       // that was written to a port
  puts_text,        // prints a string as it is
  joins,            // strings, open or not
  ignores_case,     // so it gives the same for all spellings of digits
  decodes,          // bytes into characters
  may_share,        // its result, which another implementation need not make anew
  copies_splice,    // which another implementation may share
  signals,          // raises a new object, which may or may not hold a copy of the message
  identifies,       // its two arguments, as `eqv?` does
  abandons_output,  // that is still in a buffer
};

// Its part in an update of a counter, such as (set-car! p (+ (car p) 1)).
enum class Counting : std::uint8_t { none, fetches, adds, subtracts, stores };

}  // namespace marks

// By default a procedure may do anything, its result is specified, and every violation merely "is an error".
struct Marks {
  // It may be asked about a call whose arguments have not been checked.
  using Condition = bool (*)(const Call& call);

  // When the report leaves the result open, whatever `run` gives.
  Condition unspecified = nullptr;
  // The kind of error that the report says "is signaled".
  std::optional<ErrorKind> signals = {};
  // When an implementation may refuse a call that `run` carries out. Then it matters even if the result is dropped.
  Condition may_fail = nullptr;

  marks::Effect effect = marks::Effect::active;
  marks::Care care = marks::Care::none;
  // The range of its result. `real` holds only if the arguments and the result of `run` are real.
  marks::Range result = marks::Range::anything;
  // Open arguments in this range cannot make it fail, so they only make the result open.
  marks::Range total_on = marks::Range::nothing;
  // The arguments from here on are only stored or passed on, but perhaps not the last, or only the last.
  std::uint32_t first_carried = Arity::unbounded;
  enum class Last : std::uint8_t { like_the_others, looked_at, carried } last = Last::like_the_others;
  bool is_settled_on_fixnums = false;  // so that `unspecified` and `may_fail` need not be asked
  marks::Counting counting = marks::Counting::none;
  std::string_view stands_for = {};  // what a reason calls a helper of the standard macros

  template <class T>
  [[nodiscard]] constexpr Marks with(T Marks::*field, T value) const {
    Marks changed = *this;
    changed.*field = value;
    return changed;
  }
  [[nodiscard]] constexpr Marks open_if(Condition test) const { return with(&Marks::unspecified, test); }
  [[nodiscard]] constexpr Marks failing_if(Condition test) const { return with(&Marks::may_fail, test); }
  [[nodiscard]] constexpr Marks that(marks::Care need) const { return with(&Marks::care, need); }
  [[nodiscard]] constexpr Marks that(marks::Counting part) const { return with(&Marks::counting, part); }
  [[nodiscard]] constexpr Marks called(std::string_view form) const { return with(&Marks::stands_for, form); }
  [[nodiscard]] constexpr Marks giving(marks::Range range) const { return with(&Marks::result, range); }
  [[nodiscard]] constexpr Marks taking(marks::Range range) const { return with(&Marks::total_on, range); }
  [[nodiscard]] constexpr Marks settled_on_fixnums() const { return with(&Marks::is_settled_on_fixnums, true); }
  [[nodiscard]] constexpr Marks carrying(std::uint32_t first, Last end = Last::like_the_others) const {
    return with(&Marks::first_carried, first).with(&Marks::last, end);
  }
};

constexpr bool always(const Call& /*call*/) { return true; }
// For a procedure whose result is always unspecified. It returns Unspecified.
inline constexpr Marks no_result{.unspecified = always};

namespace marks {

inline constexpr Marks active{};
inline constexpr Marks quiet{.effect = Effect::quiet};
inline constexpr Marks timeless{.effect = Effect::timeless};
inline constexpr Marks active_test = active.giving(Range::boolean);
inline constexpr Marks quiet_test = quiet.giving(Range::boolean);
inline constexpr Marks test = timeless.giving(Range::boolean);
inline constexpr Marks total_test = test.taking(Range::anything);
inline constexpr Marks type_test = total_test.that(Care::classifies);
inline constexpr Marks numerical = timeless.giving(Range::number);
inline constexpr Marks real_function = timeless.giving(Range::real);
inline constexpr Marks arithmetic = real_function.taking(Range::number);

}  // namespace marks

}  // namespace denote
