#include "semantics/oracle/findings.hpp"

#include <algorithm>
#include <array>

namespace denote::oracle {

namespace {

constexpr std::size_t most_reasons = 10'000;  // for each verdict

// The first that has a reason wins.
constexpr std::array by_rank{Verdict::is_an_error, Verdict::unspecified, Verdict::order_dependent, Verdict::unknown};

Ending ending_of(const Outcome& outcome) {
  if (outcome.exit_status) return {.way = Ending::Way::exit, .status = *outcome.exit_status};
  if (!outcome.error) return {};
  return {.way = Ending::Way::error,
          .kind = std::string(name_of(outcome.error->kind)),
          .message = message_of(*outcome.error, outcome.sigma)};
}

std::string_view section_of(const Error& error) {
  if (!error.section.empty()) return error.section;
  if (error.kind == ErrorKind::read_error) return "7.1.2";
  return error.kind == ErrorKind::incorrect_module ? "5.6" : error.kind == ErrorKind::syntax_error ? "7.1" : "1.3.2";
}

}  // namespace

SourcePosition Findings::position_of(Origin origin) const {
  const std::optional<Position> position = sources_->locate(origin);
  if (position) return {std::string(position->file), position->line, position->column};
  const std::optional<Position> start = sources_->locate(sources_->first());
  return {std::string(start ? start->file : "")};
}

bool Findings::wants(Verdict verdict, Origin origin) const {
  const auto found = reasons_.find(verdict);
  return found == reasons_.end() ||
         (found->second.size() < most_reasons && !places_.contains({verdict, origin.offset()}));
}

void Findings::add_reason(Verdict verdict, Origin origin, std::string_view section, std::string message) {
  if (!wants(verdict, origin)) return;
  places_.emplace(verdict, origin.offset());
  reasons_[verdict].push_back({position_of(origin), std::string(section), std::move(message)});
}

void Findings::add_error(const Error& error, View view) {
  const Origin origin = site_of(error);
  if (error.kind == ErrorKind::limit) {
    add_reason(Verdict::unknown, origin, {}, error.message);
  } else if (!error.signaled && wants(Verdict::is_an_error, origin)) {
    add_reason(Verdict::is_an_error, origin, section_of(error),
               std::string(name_of(error.kind)) + ": " + message_of(error, view));
  }
}

void Findings::add_outcome(std::string_view output, const Outcome& outcome, const List<Choice>& choices,
                           const std::optional<Latitudes::Cause>& cause, const OutputPattern& pattern) {
  Ending ending = ending_of(outcome);
  const auto is_same = [&](const AllowedOutcome& other) { return other.output == output && other.ending == ending; };
  if (const auto same = std::ranges::find_if(outcomes_, is_same); same != outcomes_.end()) {
    if (outcome_count() >= most_outcomes || std::ranges::count(same->patterns, pattern) > 0) return;
    same->patterns.push_back(pattern);
    output_bytes_ += pattern.size() * sizeof(OutputPiece);
    ++further_patterns_;
    return;
  }
  const bool is_listed = outcome_count() < most_outcomes;
  if (!is_listed && !unlisted_.insert(std::hash<std::string_view>()(output)).second) return;
  std::vector<OrderChoice> witness;
  for (const Choice& choice : choices.reversed()) {
    witness.push_back({position_of(choice.group->site), choice.occurrence, choice.group->shown(choice.attempt->order)});
  }
  // The orders are run latest fork first, so the latest choice is the one that made this outcome new.
  if (cause) {
    add_reason(cause->verdict, cause->site, cause->section, std::string(cause->message));
  } else if (!outcomes_.empty() && !choices.empty()) {
    const Group& group = *choices.first().group;
    add_reason(Verdict::order_dependent, group.site, group.section(),
               "the outcome depends on the order of evaluation here, which is unspecified");
  }
  if (!is_listed) return;
  output_bytes_ += output.size() + pattern.size() * sizeof(OutputPiece);
  outcomes_.push_back({std::string(output), std::move(ending), std::move(witness), {pattern}});
}

void Findings::add_horizon(std::string output) {
  auto after = horizons_.upper_bound(output);
  if (after != horizons_.begin() && output.starts_with(*std::prev(after))) return;
  while (after != horizons_.end() && after->starts_with(output)) after = horizons_.erase(after);
  output_bytes_ += output.size();
  horizons_.insert(std::move(output));
}

// A run that reached a horizon may have merged into another, so it holds for every outcome that starts alike.
// Gives whether each has one.
bool Findings::apply_horizons() {
  std::set<const std::string*> used;
  for (AllowedOutcome& outcome : outcomes_) {
    const auto after = horizons_.upper_bound(outcome.output);
    if (after == horizons_.begin() || !outcome.output.starts_with(*std::prev(after))) continue;
    outcome.horizon = std::prev(after)->size();
    used.insert(&*std::prev(after));
  }
  return used.size() == horizons_.size();
}

Verdict Findings::verdict() const {
  const auto* found = std::find_if(by_rank.begin(), by_rank.end(), [&](Verdict it) { return reasons_.contains(it); });
  return found != by_rank.end() ? *found : Verdict::determinate;
}

Judgement Findings::judgement(std::uint64_t steps) && {
  const bool has_every_horizon = apply_horizons();
  Judgement judgement{.verdict = verdict(), .outcomes = std::move(outcomes_), .steps = steps};
  judgement.complete =
      has_every_horizon && !reasons_.contains(Verdict::unknown) && !reasons_.contains(Verdict::is_an_error);
  for (const Verdict each : by_rank) {
    for (Reason& reason : reasons_[each]) judgement.reasons.push_back(std::move(reason));
  }
  return judgement;
}

}  // namespace denote::oracle
