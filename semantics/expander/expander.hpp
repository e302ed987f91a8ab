// The walk of the standard engine, for the keywords that take part in it.
#pragma once

#include "semantics/expander/syntax.hpp"

namespace denote {

// Gives κ the pure code of an expression.
Answer expand(const Value& form, const Context& context, State& state, const Cont& kappa);

// Expands each expression in turn. κ gets the list of the results, after `front`.
Answer expand_each(std::span<const Value> forms, const Context& context, State& state, const Cont& kappa,
                   std::initializer_list<Value> front = {});

// Gives κ a list of pure forms: those of a body, or of a top-level form.
Answer expand_body(std::span<const Value> forms, const Context& context, State& state, const Cont& kappa);
Answer expand_at_top_level(const Value& form, const Context& context, State& state, const Cont& kappa);

// The pure code for a reference to a variable.
enum class Access : bool { value, assignment };
[[nodiscard]] Value variable_reference(const Value& identifier, const Context& context, Heap heap,
                                       Access access = Access::value);

// Applies a keyword to a form that it heads.
Answer apply_keyword(const Syntax& keyword, const Value& form, const Context& context, State& state, const Cont& kappa);
// Likewise for a macro, and then expands the expression that it gives.
Answer expand_use(const Syntax& keyword, const Value& form, const Context& context, State& state, const Cont& kappa);
// The context of what it gives.
[[nodiscard]] Context context_after(const Syntax& keyword, const Context& context);

// What an expander returns when it has nothing to say. It is dropped, unless an expression is needed.
[[nodiscard]] inline bool is_nothing(const Value& form) { return form.is<Unspecified>() || form.is<NoValues>(); }

// The one form of a list, or else (begin . forms).
[[nodiscard]] Value as_one_form(const Value& forms, Origin origin, Heap heap);

[[nodiscard]] inline Value symbol(std::string_view spelling) { return Symbol{Id(spelling)}; }

}  // namespace denote
