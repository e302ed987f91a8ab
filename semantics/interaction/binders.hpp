// What a source text seems to bind, going by the shapes of the standard forms. Expansion has renamed the
// local variables and staging has removed them by the time one is missed, so hints look at the text.
#pragma once

#include <span>
#include <vector>

#include "domains/heap.hpp"

namespace denote {

// The forms that contain a position, outermost first.
[[nodiscard]] std::vector<Value> forms_around(Origin origin, std::span<const Value> forms, View view);

// The names that the definitions among some forms define.
[[nodiscard]] std::vector<Symbol> defined_by(std::span<const Value> forms, View view);

// The names that a form binds for its own parts.
[[nodiscard]] std::vector<Symbol> bound_by(const Value& form, View view);

// The elements of any list that ends, and otherwise none.
[[nodiscard]] std::vector<Value> parts_of(const Value& form, View view);

}  // namespace denote
