#include "semantics/differential/campaign/schedule.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <limits>

#include "semantics/process/failure.hpp"

namespace denote::campaign {

namespace {

using differential::Failure;
using differential::Seconds;

// Blocks start small, so that a common fault is reported at once, and grow to repay the start of a process.
constexpr std::size_t first_block = 16;
constexpr std::size_t first_dear_block = 4;
constexpr std::size_t largest_block = 256;
constexpr Seconds shortest_block_time{4};
constexpr double starts_to_a_block = 20;

constexpr std::size_t most_waiting = 4000;
constexpr std::size_t farthest_look = 500;
constexpr std::size_t most_unshrunk = 40;
constexpr Seconds time_for_one_more{3};

// Under `--time`, shrinking goes in slices and gets a share of the time. Where a case is dear, the share is small.
constexpr Seconds dear_case{0.08};
constexpr Seconds time_of_a_few_hangs{4};
constexpr Seconds slice{10};
constexpr Seconds head_start{4};
constexpr double usual_share = 0.5;
constexpr double dear_share = 0.12;
constexpr Seconds first_minute{60};
constexpr double mature_share = 0.75;
constexpr double starts_to_a_slice = 40;
constexpr Seconds longest_overtime{10};

// It is likely to shrink to the finding, or two in three of their names are common to both.
bool resembles(const Signature& suspect, const Signature& found) {
  const auto common = static_cast<std::size_t>(std::ranges::count_if(
      found.vocabulary, [&](const std::string& name) { return suspect.vocabulary.contains(name); }));
  return is_likely_to_shrink_to(suspect, found) ||
         (!found.has_only_names_of(suspect) && found.peer == suspect.peer && found.symptom == suspect.symptom &&
          3 * common >= 2 * (found.vocabulary.size() + suspect.vocabulary.size() - common));
}

// A record of release 0.1.0 may have stopped within a case. What it found there stays first.
Place first_free_place(const Ledger& ledger, Place place) {
  for (const auto& [signature, sighting] : ledger.sightings) {
    const auto [index, number] = sighting.first;
    if (index == place.first) place.second = std::max(place.second, number + 1);
  }
  return place;
}

}  // namespace

Schedule::Schedule(const Plan& plan, const Bench& bench, const std::vector<Known>& known, Ledger& ledger,
                   Clock::time_point start)
    : plan_(plan),
      bench_(bench),
      known_(known),
      ledger_(ledger),
      start_(start),
      resumed_at_(ledger.cases),
      end_(plan.cases ? plan.shard.share_of(*plan.cases) : std::numeric_limits<std::uint64_t>::max()),
      assigned_(ledger.cases) {
  count_findings();
}

bool Schedule::advance() {
  settle_all();
  if (has_enough() || (assigned_ >= end_ && surveys_.empty() && ledger_.waiting.empty())) return false;
  if (time_left() > Seconds()) {
    start_confirmations();
    start_investigations();
    start_surveys();
  } else if (!wind_up()) {
    return false;
  }
  wait();
  take_surveys();
  take_investigations();
  return true;
}

Expenses Schedule::expenses() const {
  Expenses expenses{.counted_cases = surveying_, .shrinking = shrinking_};
  for (const Survey& survey : surveys_) {
    const double share = static_cast<double>(survey.taken) / static_cast<double>(survey.size);
    expenses.counted_cases += survey.spent * share;
    expenses.unfinished_cases += survey.spent * (1 - share);
  }
  return expenses;
}

Seconds Schedule::time_left() const {
  return plan_.time ? *plan_.time - Seconds(Clock::now() - start_) : Seconds::max();
}

bool Schedule::compiles() const {
  return std::ranges::any_of(bench_.batchers, [](const differential::Batcher& each) {
    return !each.peer().driver().compile.empty() || each.peer().driver().compiles == "yes";
  });
}

bool Schedule::is_dear() const {
  const auto starts_slowly = [](const differential::Batcher& each) { return each.pace().starts_slowly(); };
  return compiles() || std::ranges::any_of(bench_.batchers, starts_slowly) ||
         surveying_ > static_cast<double>(surveyed_) * dear_case + time_of_a_few_hangs;
}

// By then, further cases would mostly add to what waits.
bool Schedule::is_mature() const { return !compiles() && Clock::now() - start_ > first_minute; }

bool Schedule::may_survey() const { return assigned_ < end_ && ledger_.waiting.size() < most_waiting; }

bool Schedule::may_shrink() const {
  if (!plan_.time || !may_survey()) return true;
  const Seconds all = static_cast<double>(plan_.jobs) * Seconds(Clock::now() - start_);
  if (is_mature()) return shrinking_ <= mature_share * all;
  if (!is_dear()) return shrinking_ <= std::max(head_start, usual_share * all);
  return investigations_.empty() && running().size() < plan_.jobs && shrinking_ <= dear_share * all;
}

bool Schedule::is_known(const Signature& suspect) const {
  return std::ranges::any_of(known_, [&](const Known& each) {
    const Signature& found = each.finding.signature;
    return each.state == Known::State::still_there &&
           (is_dear() ? found.has_only_names_of(suspect) : is_large_and_like(suspect, found));
  });
}

std::size_t Schedule::next_block() {
  if (surveyed_ == 0 && is_dear()) return block_ = first_dear_block;
  block_ = std::clamp(2 * block_, first_block, largest_block);
  if (surveyed_ == 0) return block_;
  const Seconds wanted =
      std::min(std::max(shortest_block_time, starts_to_a_block * bench_.batchers.front().pace().start), time_left());
  const double fitting = wanted / (surveying_ / static_cast<double>(surveyed_));
  return block_ = static_cast<std::size_t>(std::clamp(fitting, 2.0, static_cast<double>(block_)));
}

std::vector<Worker*> Schedule::running() const {
  std::vector<Worker*> workers;
  for (const Survey& survey : surveys_) workers.push_back(survey.worker.get());
  for (const auto& each : investigations_) workers.push_back(each.second.get());
  std::erase_if(workers, [](const Worker* worker) { return !worker->is_running(); });
  return workers;
}

void Schedule::start_surveys() {
  const bool expects_hangs =
      std::ranges::any_of(ledger_.sightings, [](const auto& each) { return each.first.symptom == Symptom::hang; }) ||
      std::ranges::count(ledger_.waiting, Symptom::hang,
                         [](const Waiting& each) { return each.suspect.signature.symptom; }) > 1;
  while (may_survey() && running().size() < plan_.jobs && surveys_.size() <= 4 * plan_.jobs) {
    std::vector<std::uint64_t> indices;
    for (const std::size_t size = next_block(); indices.size() < size && assigned_ < end_; ++assigned_)
      indices.push_back(plan_.shard.index(assigned_));
    surveys_.push_back(
        {std::make_unique<Worker>([&](const Send& send) { bench_.survey(indices, send, expects_hangs); }),
         indices.size()});
  }
}

// The time may end before a suspect's turn comes. So one that is like nothing found so far is run alone at once.
void Schedule::start_confirmations() {
  if (!is_hurried() || (is_dear() && !is_mature())) return;
  const auto most = most_unshrunk + static_cast<std::size_t>((Clock::now() - start_) / time_for_one_more);
  for (auto each = std::ranges::lower_bound(ledger_.waiting, unconfirmed_, {}, &Waiting::place);
       each != ledger_.waiting.end() && findings_ - shrunk_findings_ < most; ++each) {
    if (running().size() > plan_.jobs || (confirming_ && investigations_.contains(*confirming_))) return;
    unconfirmed_ = {each->place.first, each->place.second + 1};
    const Signature& signature = each->suspect.signature;
    const auto is_like = [&](const Signature& found) { return resembles(signature, found); };
    if (each->so_far || investigations_.contains(each->place) || verdicts_.contains(each->place) ||
        std::ranges::any_of(found_, is_like) || is_known(signature) || ledger_.explains(signature, each->place.first))
      continue;
    // A hang takes long to confirm, and errors in the same words tend to have one cause.
    const bool is_told_by_its_clue =
        signature.symptom == Symptom::hang || (signature.symptom == Symptom::error && !signature.clue.empty());
    if (is_told_by_its_clue && ++confirmations_[{signature.symptom, signature.clue}] > (signature.clue.empty() ? 1 : 3))
      continue;
    if (signature.symptom == Symptom::hang && investigations_.empty()) continue;  // its turn has come
    confirming_ = each->place;
    investigate(*each, Seconds());
  }
}

// A hang is dear to shrink, and so is whatever has used up a turn.
std::size_t Schedule::rank_of(const Waiting& waiting) const {
  if (!is_hurried()) return 0;
  const auto turns = turns_.find(waiting.place);
  return (turns != turns_.end() ? turns->second : 0) + (waiting.suspect.signature.symptom == Symptom::hang ? 1 : 0);
}

// Looks ahead for suspects that neither the ledger nor an earlier investigation is likely to explain.
void Schedule::start_investigations() {
  if (investigations_.size() >= plan_.jobs || !may_shrink()) return;
  std::vector<const Waiting*> queue;
  for (std::size_t at = 0; at < std::min(ledger_.waiting.size(), farthest_look); ++at)
    queue.push_back(&ledger_.waiting[at]);
  std::ranges::stable_sort(queue, {}, [&](const Waiting* each) {
    return investigations_.contains(each->place) && is_hurried() ? 0 : rank_of(*each);
  });
  std::vector<const Signature*> underway;
  for (const Waiting* each : queue) {
    if (investigations_.size() >= plan_.jobs || !may_shrink()) return;
    if (plan_.findings && shrunk_findings_ + underway.size() >= *plan_.findings) return;
    const Signature& signature = each->suspect.signature;
    const auto covers = [&](const Signature* earlier) { return earlier->covers(signature); };
    if (std::ranges::any_of(underway, covers) || is_known(signature) || ledger_.explains(signature, each->place.first))
      continue;
    underway.push_back(&signature);
    if (investigations_.contains(each->place) || verdicts_.contains(each->place)) continue;
    const Seconds until_the_end = time_left() + (is_dear() ? Seconds() : longest_overtime / 2);
    const Seconds share = plan_.time.value_or(slice) * static_cast<double>(plan_.jobs) * dear_share;
    const Seconds whole = starts_to_a_slice * bench_.batchers.front().pace().start +
                          (is_dear() || signature.symptom == Symptom::hang ? slice : slice / 4);
    const Seconds turn =
        is_dear() && !is_mature() && may_survey() ? std::min(slice, share) : whole * (1 + turns_[each->place]++);
    investigate(*each, plan_.time ? std::min(until_the_end, turn) : Seconds::max());
  }
}

void Schedule::investigate(const Waiting& waiting, Seconds time) {
  const Clock::time_point deadline = time == Seconds::max()
                                         ? Clock::time_point::max()
                                         : Clock::now() + std::chrono::duration_cast<Clock::duration>(time);
  investigations_[waiting.place] =
      std::make_unique<Worker>([&](const Send& send) { bench_.investigate(waiting, deadline, send); });
}

// The time is up. Whether to wait for work that is nearly done, or that would tell if anything is wrong at all.
bool Schedule::wind_up() {
  if (std::min<Seconds>(-time_left(), Clock::now() - begun_) > longest_overtime) {
    if (ledger_.cases == 0) throw Failure("no case was completed in the time");
    return false;
  }
  if (assigned_ == 0) start_surveys();
  const bool is_next_underway = !ledger_.waiting.empty() && investigations_.contains(ledger_.waiting.front().place);
  if (findings_ == 0 && !ledger_.waiting.empty() && !is_next_underway && !ledger_.waiting.front().so_far) {
    investigate(ledger_.waiting.front(), Seconds());
    return true;
  }
  return is_next_underway || (!surveys_.empty() && (is_dear() || ledger_.cases == resumed_at_));
}

void Schedule::wait() {
  const std::vector<Worker*> workers = running();
  std::vector<pollfd> events;
  events.reserve(workers.size());
  for (const Worker* worker : workers) events.push_back({worker->descriptor(), POLLIN, 0});
  poll(events.data(), events.size(), 50);
  const Clock::time_point now = Clock::now();
  const Seconds passed = now - std::exchange(last_look_, now);
  for (Survey& survey : surveys_) survey.spent += survey.worker->is_running() ? passed : Seconds();
  shrinking_ += static_cast<double>(investigations_.size()) * passed;
  for (std::size_t i = 0; i < workers.size(); ++i) {
    if (events[i].revents != 0) workers[i]->receive();
  }
}

void Schedule::take_surveys() {
  for (; !surveys_.empty(); surveys_.pop_front()) {
    Survey& survey = surveys_.front();
    for (std::deque<Message>& messages = survey.worker->messages; !messages.empty();
         messages.pop_front(), ++survey.taken) {
      Place place{plan_.shard.index(ledger_.cases++), 0};
      if (ledger_.cases == resumed_at_ + 1) place = first_free_place(ledger_, place);
      if (messages.front().discarded) {
        ++ledger_.discarded;
        discarded_.push_back(place.first);
      }
      for (Suspect& suspect : messages.front().suspects) {
        ledger_.waiting.push_back({place, std::move(suspect)});
        may_settle_ = may_settle_ || ledger_.waiting.size() <= farthest_look;
        ++place.second;
      }
    }
    if (survey.worker->is_running()) return;
    if (survey.taken < survey.size)
      throw Failure(fmt::format("a worker died at or after case {}", plan_.shard.index(ledger_.cases)));
    surveying_ += survey.spent;
    surveyed_ += survey.size;
  }
}

void Schedule::take_investigations() {
  for (auto entry = investigations_.begin(); entry != investigations_.end();) {
    const auto& [place, worker] = *entry;
    Waiting& waiting = *std::ranges::lower_bound(ledger_.waiting, place, {}, &Waiting::place);
    const std::deque<Message>& messages = worker->messages;
    if (!messages.empty() && (!waiting.so_far || !worker->is_running())) {
      const std::optional<Finding>& last = messages.back().finding;
      waiting.so_far = last;
      if (waiting.so_far) waiting.so_far->is_shrunk = false;
      // If it has died while shrinking, the finding stands as it is.
      if (!worker->is_running() && (!last || last->is_shrunk || messages.size() == 1)) {
        std::optional<Finding>& verdict = verdicts_[place] = last;
        if (verdict) verdict->is_shrunk = true;
        may_settle_ = true;
      }
      count_findings();
    }
    if (messages.empty() && !worker->is_running())
      throw Failure(fmt::format("a worker died while running case {} alone", place.first));
    entry = worker->is_running() ? std::next(entry) : investigations_.erase(entry);
  }
}

// In order, so that the findings do not depend on the workers. A race against time cannot wait for a slow one.
void Schedule::settle_all() {
  if (!std::exchange(may_settle_, false)) return;
  for (std::size_t at = 0; at < std::min(ledger_.waiting.size(), farthest_look) && !has_enough();) {
    if (settle(at)) continue;
    if (!is_hurried()) return;
    ++at;
  }
}

// Enters that suspect in the ledger. False if it has to wait.
bool Schedule::settle(std::size_t at) {
  const auto waiting = ledger_.waiting.begin() + static_cast<std::ptrdiff_t>(at);
  const Place place = waiting->place;
  const Signature& signature = waiting->suspect.signature;
  bool changes_findings = waiting->so_far.has_value();
  if (const Signature* earlier = ledger_.explanation_of(signature, place.first)) {
    ledger_.record(*earlier, {place, 1, std::nullopt});
  } else if (!is_known(signature)) {
    const auto verdict = verdicts_.find(place);
    if (verdict == verdicts_.end()) return false;
    if (verdict->second) ledger_.record(signature, {place, 1, verdict->second});
    changes_findings = may_settle_ = true;
  }
  investigations_.erase(place);
  verdicts_.erase(place);
  turns_.erase(place);
  ledger_.waiting.erase(waiting);
  if (changes_findings) count_findings();
  if (has_enough()) forget_cases_after(place.first);
  return true;
}

void Schedule::count_findings() {
  Summary summary = summary_of({&ledger_, 1});
  found_.clear();
  for (const Group& each : summary.groups) found_.push_back(each.finding.signature);
  const std::vector<Group> groups = without_known(std::move(summary), known_).groups;
  findings_ = groups.size();
  shrunk_findings_ =
      static_cast<std::size_t>(std::ranges::count_if(groups, [](const Group& each) { return each.finding.is_shrunk; }));
  has_news_ = true;
}

// So that what `--stop-after` leaves does not depend on how far ahead the workers were.
void Schedule::forget_cases_after(std::uint64_t index) {
  const std::uint64_t kept = std::max(resumed_at_, plan_.shard.share_of(index + 1));
  const auto is_later = [&](std::uint64_t each) { return each >= plan_.shard.index(kept); };
  std::erase_if(ledger_.waiting, [&](const Waiting& each) { return is_later(each.place.first); });
  for (Waiting& each : ledger_.waiting) each.so_far.reset();
  ledger_.discarded -= static_cast<std::uint64_t>(std::ranges::count_if(discarded_, is_later));
  ledger_.cases = kept;
}

}  // namespace denote::campaign
