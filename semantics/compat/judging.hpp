// Release 0.1.0's names for what the engine's Policy does.
#pragma once

#include "semantics/expander/policy.hpp"

namespace denote {

[[nodiscard]] inline bool is_judged(const Context& context, View view) {
  return &policy_of(context, view) == &judging_policy();
}
inline void tolerate(const Context& context, const Value& part, std::string_view section, std::string_view message,
                     View view) {
  policy_of(context, view).tolerate(context, part, section, message, view);
}
inline void leave_open(const Context& context, std::string_view section, std::string_view message, View view) {
  policy_of(context, view).leave_open(context, section, message, view);
}
[[nodiscard]] inline Scope ahead_of(std::span<const Value> keywords, Scope scope, Heap heap) {
  return judging_policy().ahead_of(List<Value>::of(keywords), keywords.size(), std::move(scope), heap);
}
inline void judge_keyword_use(const Use& use) { policy_of(use).uses_keyword(use); }
[[nodiscard]] inline Value returning_once(Use& use, const Value& init) {
  return policy_of(use).initialising(use, init);
}
[[nodiscard]] inline Value giving_a_list(Use& use, const Value& expression) {
  return policy_of(use).splicing_last(use, expression);
}
inline void judge_global_definition(const Value& source, const Context& context, State& state) {
  policy_of(context, state.sigma).defines_globally(*make<Definition>(source, Nil{}, false), context, state);
}

}  // namespace denote
