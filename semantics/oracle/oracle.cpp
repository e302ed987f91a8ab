#include "semantics/oracle/oracle.hpp"

#include "semantics/oracle/judge.hpp"

namespace denote {

std::string_view name_of(Verdict verdict) {
  constexpr std::string_view names[] = {"determinate", "order-dependent", "unspecified", "is-an-error", "unknown"};
  return names[static_cast<std::size_t>(verdict)];
}

std::string_view name_of(OutputPiece::Kind kind) {
  constexpr std::string_view names[] = {
      "number", "digits",    "boolean",        "character",     "string",      "symbol",     "bytevector",  "label",
      "cycle",  "quotation", "tail-quotation", "quotation-end", "near-number", "any-number", "any-boolean", "anything"};
  return names[static_cast<std::size_t>(kind)];
}

Judgement Oracle::judge(std::string name, std::string text) const {
  return judge(std::move(name), std::move(text), {});
}

Judgement Oracle::judge(std::string name, std::string text, const Surroundings& surroundings) const {
  Sources sources;
  const Options options{.fold_case = options_.fold_case, .limits = {options_.max_steps, options_.max_memory}};
  return oracle::judge_program(
      sources.add(std::move(name), std::move(text)), sources, options, surroundings,
      options_.stops_at_a_reason ? oracle::Effort::first_reason : oracle::Effort::every_reason);
}

}  // namespace denote
