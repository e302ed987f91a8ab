#include "semantics/oracle/traits.hpp"

#include <algorithm>

namespace denote::oracle {

namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

// Whatever is not known to be harmless is active.
Effect effect_of(const Primitive& row) {
  const bool is_on_data = is_among(row.section, {"4.2.5", "4.2.8", "4.2.9", "6.1", "6.2.6", "6.2.7", "6.3", "6.4",
                                                 "6.5", "6.6", "6.7", "6.8", "6.9"});
  if (!is_on_data || !holds_alternative<Computation>(row.code) || row.name.ends_with('!') ||
      is_among(row.name, {"floor/", "truncate/", "exact-integer-sqrt"})) {
    return Effect::active;
  }
  const bool needs_no_store = is_among(row.section, {"6.2.6", "6.3", "6.6"}) ||
                              is_among(row.name, {"eq?", "eqv?", "null?", "pair?", "symbol?", "string?", "vector?"});
  return needs_no_store ? Effect::timeless : Effect::quiet;
}

Care care_of(const Primitive& row) {
  const auto is = [&](std::initializer_list<std::string_view> names) { return is_among(row.name, names); };
  if (is({"write", "write-shared", "write-simple", "display"})) return Care::prints;
  if (is({"equal?", "list?", "memq", "memv", "member", "assq", "assv", "assoc"})) return Care::compares;
  if (is({"make-vector", "make-list"})) return Care::fills;
  if (is({"make-string", "make-bytevector"})) return Care::blanks;
  if (is({"map", "vector-map", "string-map"})) return Care::maps;
  if (is({"%parameterize"})) return Care::converts;
  if (is({"for-each", "vector-for-each", "string-for-each"})) return Care::walks;
  if (is({"call/cc", "call-with-current-continuation", "%guard"})) return Care::lands;
  if (is({"dynamic-wind"})) return Care::winds;
  if (is({"raise", "error"})) return Care::raises;
  if (is({"%record-predicate"})) return Care::tests_type;
  if (is({"eval"})) return Care::evaluates;
  if (is({"%import"})) return Care::imports;
  if (is({"environment"})) return Care::instantiates;
  return row.libraries == Library::closures ? Care::reflects : Care::none;
}

std::size_t first_carried_by(std::string_view name) {
  if (is_among(name, {"cons", "list", "vector", "values", "raise", "raise-continuable", "make-promise",
                      "make-parameter", "%parameterize"})) {
    return 0;
  }
  if (is_among(name, {"set-car!", "set-cdr!", "make-vector", "make-list", "vector-fill!", "error", "apply"})) return 1;
  return is_among(name, {"vector-set!", "list-set!"}) ? 2 : Arity::unbounded;
}

}  // namespace

Traits traits_of_row(const Primitive& row) {
  const bool is_test = row.name.ends_with('?') || is_among(row.name, {"not", "=", "<", ">", "<=", ">="});
  return {.effect = effect_of(row),
          .is_plain = is_test && row.marks.unspecified == nullptr,
          .care = care_of(row),
          .first_carried = first_carried_by(row.name),
          .looks_at_last = row.name == "apply",
          .carries_only_last = row.name == "append"};
}

}  // namespace denote::oracle
