// Joins the sections into one table.
#include "semantics/primitives/table.hpp"

#include "semantics/primitives/io/table.hpp"
#include "semantics/primitives/numbers/table.hpp"
#include "semantics/primitives/sections.hpp"

namespace denote {

namespace {

std::vector<const Primitive*> joined() {
  std::vector<const Primitive*> table;
  const auto add = [&](const std::vector<Primitives>& sections) {
    for (const Primitives section : sections) {
      for (const Primitive& row : section) table.push_back(&row);
    }
  };
  add({promise_primitives(), parameter_primitives(), case_lambda_primitives(), record_primitives(),
       equivalence_primitives()});
  add(number_primitives());
  add({boolean_primitives(), list_primitives(), search_primitives(), symbol_primitives(), character_primitives(),
       string_primitives(), vector_primitives(), bytevector_primitives(), control_primitives(), mapping_primitives(),
       exception_primitives()});
  add(io_primitives());
  return table;
}

}  // namespace

const std::vector<const Primitive*>& all_primitives() {
  static const std::vector<const Primitive*> table = joined();
  return table;
}

}  // namespace denote
