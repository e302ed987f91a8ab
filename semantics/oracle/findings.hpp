// What the runs of one program have shown, and the verdict that follows.
#pragma once

#include <set>
#include <tuple>

#include "semantics/oracle/latitudes.hpp"
#include "semantics/oracle/oracle.hpp"
#include "semantics/oracle/orders.hpp"
#include "semantics/runtime/outcome.hpp"
#include "semantics/text/diagnostic.hpp"
#include "semantics/text/sources.hpp"

namespace denote::oracle {

using denote::message_of;

class Findings {
 public:
  explicit Findings(const Sources& sources) : sources_(&sources) {}

  // Whether a reason for this verdict at this place would be news.
  [[nodiscard]] bool wants(Verdict verdict, Origin origin) const;
  void add_reason(Verdict verdict, Origin origin, std::string_view section, std::string message);
  void add_error(const Error& error, View view);
  void add_outcome(std::string_view output, const Outcome& outcome, const List<Choice>& choices,
                   const std::optional<Latitudes::Cause>& cause = {}, const OutputPattern& pattern = {});
  // Anything may follow this output.
  void add_horizon(std::string output);

  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] std::size_t outcome_count() const { return outcomes_.size() + further_patterns_; }
  [[nodiscard]] std::size_t output_bytes() const { return output_bytes_; }
  [[nodiscard]] Judgement judgement(std::uint64_t steps) &&;
  [[nodiscard]] SourcePosition position_of(Origin origin) const;

  static constexpr std::size_t most_outcomes = 1'000;  // that it keeps

 private:
  [[nodiscard]] bool apply_horizons();

  const Sources* sources_;
  std::map<Verdict, std::vector<Reason>> reasons_;
  std::set<std::pair<Verdict, std::uint32_t>> places_;
  std::vector<AllowedOutcome> outcomes_;
  std::set<std::size_t> unlisted_;  // the hashes of further outcomes
  std::set<std::string> horizons_;  // none starts with another
  std::size_t further_patterns_ = 0;
  std::size_t output_bytes_ = 0;
};

}  // namespace denote::oracle
