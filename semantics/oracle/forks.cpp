// The part of the Checker that decides in which order a group runs, and takes a run back to a fork.
#include "semantics/oracle/checker.hpp"

namespace denote::oracle {

namespace {

// Restoring a snapshot, and the copying that follows, take about as long as this many steps.
constexpr std::uint64_t steps_for_resuming = 100;

}  // namespace

std::uint64_t Checker::count_occurrence(Origin site) {
  const std::uint64_t* earlier = path_.forked.find(site.offset());
  const std::uint64_t occurrence = earlier != nullptr ? *earlier + 1 : 1;
  path_.forked = std::move(path_.forked).with(site.offset(), occurrence);
  return occurrence;
}

Checker::Plan Checker::plan_for(const Ref<Group>& group, const State& state) {
  // What one order of an experiment shows, another might not.
  if (is_experimenting_) {
    give_up(group->site, "an experiment has several orders");
    return {.is_settled = true};
  }
  if (!races_.in_a_group()) path_.printed_before_groups = path_.printed;
  if (sample_ != nullptr) return sampled_plan(group);
  // Outside every group, a definition can change δ unannounced.
  if (!races_.in_a_group()) path_.era = ++eras_;
  if (group->size < 2 || !orders_.forks_at(group->site, races_.now())) return {.is_settled = races_.is_settled()};
  const std::uint64_t occurrence = count_occurrence(group->site);
  const Unwatched unwatched(*this);
  if (races_.is_settled() || (races_.in_a_group() && precedents_.cover(*group, path_, state.sigma)))
    return {.is_settled = true};
  const Ref<Fork> fork = make<Fork>(group, state, races_.history(), path_, occurrence);
  return {fork, fork->attempts.front()};
}

Checker::Plan Checker::sampled_plan(const Ref<Group>& group) {
  if (group->size < 2 || !orders_.is_in_doubt(group->site)) return {.is_settled = true};
  const std::uint64_t occurrence = count_occurrence(group->site);
  std::vector<std::uint32_t> order = sample_->next_order(group->size);
  if (order.empty()) return {.is_settled = true};
  const Ref<Attempt> attempt = make<Attempt>(std::move(order), group->size);
  path_.choices = {{group, occurrence, attempt}, std::move(path_.choices)};
  return {.attempt = attempt, .is_settled = true};
}

// Only inside another group does a fingerprint say what was read.
void Checker::note_return(const Fork& fork) {
  const bool is_first = fork.may_set_a_precedent;
  fork.sets_no_precedent();
  if (is_first && fork.need == Fork::Need::all && races_.in_a_group() && !path_.is_void && path_.era == fork.path.era)
    fork.sole_log = races_.history().log;
}

void Checker::rule_out_precedents() {
  races_.for_each_open_part([](const Part& outer) {
    if (outer.fork) outer.fork->sets_no_precedent();
  });
}

// Every part but the one that leaves has returned and changed nothing. Had they read what a later part of a group
// further out changes, this run would have to go on, to show that race.
bool Checker::probe_has_passed(const Part& part) {
  if (part.follows_an_effect()) {
    orders_.conflict(part);
    return false;
  }
  if (part.position + 2 != part.fork->group->size) return false;
  // No other run has the reads of a probe in its log.
  rule_out_precedents();
  if (!races_.in_a_group()) return true;
  for (const Access& access : races_.history().log) {
    if (access.moment < part.group_start) break;
    if (races_.was_ever_changed(access.location)) return false;
  }
  return true;
}

bool Checker::has_met(const Part& part, const Attempt& attempt, const Results& results, View view) {
  if (path_.last_definition >= part.group_start) return false;
  const Unwatched unwatched(*this);
  const Path& start = part.fork->path;
  const Midpoint midpoint{part.group_start, results, std::string_view(output_.text()).substr(start.printed),
                          std::span(output_.pattern()).subspan(start.pieces)};
  Fingerprint fingerprint = fingerprint_of(midpoint, races_, path_, view);
  work_ += fingerprint.work;
  // What is garbage here may be in use where the same form starts again.
  if (fingerprint.lacks_contents) {
    part.fork->sets_no_precedent();
    rule_out_precedents();
  }
  return part.fork->has_met(std::move(fingerprint.text), std::move(fingerprint.opaque), attempt);
}

Answer Checker::resume(const Orders::Next& next) {
  for (const Ref<Fork>& explored : orders_.take_unanimous()) {
    const Unwatched unwatched(*this);
    precedents_.add(*explored);
  }
  const Fork& fork = *next.fork;
  work_ += steps_for_resuming + fork.group->size;
  races_.restore(fork.history);
  path_ = fork.path;
  path_.choices = {{fork.group, fork.occurrence, next.attempt}, std::move(path_.choices)};
  output_.keep(path_.printed, path_.pieces);
  State state = fork.state;
  return run_again(next.fork, next.attempt, state);
}

// The pending forks count on the output so far, and restore all else themselves.
void Checker::with_sample(Sample& sample, const std::function<void()>& run) {
  Transcript kept;
  kept.swap(output_);
  races_.restore({});
  path_ = {};
  sample_ = &sample;
  run();
  sample_ = nullptr;
  path_ = {};
  output_.swap(kept);
}

}  // namespace denote::oracle
