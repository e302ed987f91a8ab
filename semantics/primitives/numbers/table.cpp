#include "semantics/primitives/numbers/table.hpp"

#include "semantics/primitives/numbers/parts.hpp"

namespace denote {

std::vector<Primitives> number_primitives() {
  return {number_predicate_primitives(), number_arithmetic_primitives(), number_integer_primitives(),
          number_function_primitives(), number_conversion_primitives()};
}

}  // namespace denote
