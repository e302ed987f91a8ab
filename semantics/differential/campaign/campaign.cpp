#include "semantics/differential/campaign/campaign.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <csignal>
#include <limits>
#include <memory>

#include "semantics/differential/campaign/folder.hpp"
#include "semantics/differential/campaign/tasks.hpp"
#include "semantics/process/failure.hpp"
#include "semantics/text/bundle.hpp"

namespace denote::campaign {

namespace {

using differential::Clock;
using differential::Failure;
using differential::Seconds;

// Blocks start small, so that a common fault is reported at once, and grow to repay the start of a process.
constexpr std::uint64_t first_block = 16;
constexpr std::uint64_t largest_block = 256;
constexpr Seconds between_saves{0.5};
constexpr Seconds longest_overtime{10};

// Holds SIGINT and SIGTERM back, so that they can be asked for.
class Interruptions {
 public:
  Interruptions() {
    sigemptyset(&held_);
    sigaddset(&held_, SIGINT);
    sigaddset(&held_, SIGTERM);
    sigprocmask(SIG_BLOCK, &held_, &before_);
  }
  Interruptions(const Interruptions&) = delete;
  Interruptions& operator=(const Interruptions&) = delete;
  ~Interruptions() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

  [[nodiscard]] bool arrived() const {
    const timespec at_once{};
    return sigtimedwait(&held_, nullptr, &at_once) > 0;
  }

 private:
  sigset_t held_{};
  sigset_t before_{};
};

// Workers may finish in any order, but the ledger takes cases and their suspects strictly in theirs.
class Campaign {
 public:
  Campaign(const Plan& plan, const Bench& bench, Ledger& ledger)
      : plan_(plan),
        bench_(bench),
        ledger_(ledger),
        end_(plan.cases ? plan.shard.share_of(*plan.cases) : std::numeric_limits<std::uint64_t>::max()),
        surveyed_(ledger.cases - (ledger.settled > 0 ? 1 : 0)),
        assigned_(surveyed_),
        findings_(summarise({ledger}).groups.size()) {}

  [[nodiscard]] std::size_t findings() const { return findings_; }
  [[nodiscard]] bool is_done() const {
    return has_enough() || (assigned_ >= end_ && surveys_.empty() && waiting_.empty());
  }
  // Whether the next thing that the ledger needs is being shrunk.
  [[nodiscard]] bool is_shrinking() const { return !waiting_.empty() && investigations_.contains(next_place()); }

  void start_work() {
    start_investigations();
    while (assigned_ < end_ && running().size() < plan_.jobs && surveys_.size() <= 2 * plan_.jobs &&
           waiting_.size() < plan_.jobs * largest_block) {
      std::vector<std::uint64_t> indices;
      for (; indices.size() < block_ && assigned_ < end_; ++assigned_) indices.push_back(plan_.shard.index(assigned_));
      surveys_.push_back(
          {std::make_unique<Worker>([&](const Send& send) { bench_.survey(indices, send, has_seen_a_hang()); }),
           indices.size()});
      block_ = std::min(2 * block_, largest_block);
    }
  }

  void collect() {
    const std::vector<Worker*> workers = running();
    std::vector<pollfd> events;
    events.reserve(workers.size());
    for (const Worker* worker : workers) events.push_back({worker->descriptor(), POLLIN, 0});
    poll(events.data(), events.size(), 50);
    for (std::size_t i = 0; i < workers.size(); ++i) {
      if (events[i].revents != 0) workers[i]->receive();
    }
    take_surveys();
    while (!waiting_.empty() && !has_enough() && settle_next()) {
    }
  }

 private:
  struct Survey {
    std::unique_ptr<Worker> worker;
    std::size_t due;
  };
  struct Case {
    std::uint64_t index;
    Message survey;
  };

  [[nodiscard]] bool has_enough() const { return plan_.findings && findings_ >= *plan_.findings; }
  [[nodiscard]] bool has_seen_a_hang() const {
    return std::ranges::any_of(ledger_.sightings, [](const auto& each) { return each.first.symptom == Symptom::hang; });
  }
  [[nodiscard]] Place next_place() const { return {waiting_.front().index, ledger_.settled}; }

  [[nodiscard]] std::vector<Worker*> running() const {
    std::vector<Worker*> workers;
    for (const Survey& survey : surveys_) workers.push_back(survey.worker.get());
    for (const auto& each : investigations_) workers.push_back(each.second.get());
    std::erase_if(workers, [](const Worker* worker) { return !worker->is_running(); });
    return workers;
  }

  void take_surveys() {
    for (; !surveys_.empty(); surveys_.pop_front()) {
      auto& [worker, due] = surveys_.front();
      for (; !worker->messages.empty(); worker->messages.pop_front(), --due) {
        waiting_.push_back({plan_.shard.index(surveyed_++), std::move(worker->messages.front())});
      }
      if (worker->is_running()) return;
      if (due > 0) throw Failure(fmt::format("a worker died at or after case {}", plan_.shard.index(surveyed_)));
    }
  }

  // Looks ahead for suspects that neither the ledger nor an earlier investigation is likely to explain.
  void start_investigations() {
    std::vector<const Signature*> underway;
    std::uint64_t busy = 0;
    for (const Case& each : waiting_) {
      for (Place place{each.index, 0}; place.second < each.survey.suspects.size(); ++place.second) {
        const Suspect& suspect = each.survey.suspects[place.second];
        const auto covers = [&](const Signature* earlier) { return earlier->covers(suspect.signature); };
        if (place < next_place() || std::any_of(underway.begin(), underway.end(), covers)) continue;
        if (ledger_.explains(suspect.signature)) continue;
        std::unique_ptr<Worker>& worker = investigations_[place];
        if (!worker) {
          worker = std::make_unique<Worker>(
              [&](const Send& send) { send({.finding = bench_.investigate(suspect, each.index)}); });
        }
        underway.push_back(&suspect.signature);
        if (worker->is_running()) ++busy;
        if (busy >= plan_.jobs || (plan_.findings && findings_ + underway.size() >= *plan_.findings)) return;
      }
    }
  }

  // Enters the next suspect in the ledger, or the next case if it has none. False if that has to wait.
  bool settle_next() {
    const Message& survey = waiting_.front().survey;
    const Place place = next_place();
    if (place.second < survey.suspects.size() && !settle(survey.suspects[place.second].signature, place)) return false;
    if (ledger_.settled++ == 0) {
      ++ledger_.cases;
      if (survey.discarded) ++ledger_.discarded;
    }
    if (ledger_.settled >= survey.suspects.size()) {
      ledger_.settled = 0;
      waiting_.pop_front();
    }
    return true;
  }

  bool settle(const Signature& signature, Place place) {
    if (const Signature* earlier = ledger_.explanation_of(signature)) {
      ledger_.record(*earlier, {place, 1, std::nullopt});
    } else {
      const auto entry = investigations_.find(place);
      if (entry == investigations_.end() || entry->second->is_running()) return false;
      const std::deque<Message>& messages = entry->second->messages;
      if (messages.empty()) throw Failure(fmt::format("a worker died while shrinking case {}", place.first));
      if (messages.front().finding) {
        ledger_.record(signature, {place, 1, messages.front().finding});
        findings_ = summarise({ledger_}).groups.size();
      }
    }
    investigations_.erase(place);
    return true;
  }

  const Plan& plan_;
  const Bench& bench_;
  Ledger& ledger_;
  // These three count the shard's cases.
  std::uint64_t end_;
  std::uint64_t surveyed_;
  std::uint64_t assigned_;
  std::size_t findings_;
  std::uint64_t block_ = first_block;
  std::deque<Survey> surveys_;
  std::deque<Case> waiting_;
  std::map<Place, std::unique_ptr<Worker>> investigations_;
};

// R7RS lets each implementation keep libraries where it likes.
LibraryPlaces library_places_of(const std::vector<differential::Peer>& peers) {
  const textual::Bundle inside{
      "(define-library (part-0) (export x) (import (scheme base)) (begin (define x 7)))\n"
      "(import (scheme base) (scheme write) (part-0))\n(display (if x x 0))\n"};
  const auto all_run = [&](const textual::Bundle& bundle) {
    return std::ranges::all_of(peers, [&](const differential::Peer& peer) {
      return run_job(peer.job(peer.adapted(pack(bundle)), 1)).output == "7";
    });
  };
  return {all_run(inside), all_run(with_libraries_apart(inside))};
}

Identity identity_of(const Plan& plan, const std::vector<differential::Peer>& peers) {
  Identity identity{plan.profile, plan.seed};
  for (const differential::Peer& peer : peers) identity.peers.push_back(peer.name());
  const std::set<std::string> lacks(peers.front().lacks().begin(), peers.front().lacks().end());
  if (!lacks.empty() || !plan.corpus.empty())
    identity.variant = digest(fmt::format("{}\n{}", fmt::join(lacks, ","), fmt::join(plan.corpus, "\f")));
  return identity;
}

Bench bench_for(const Plan& plan, const Identity& identity, const std::vector<differential::Peer>& peers) {
  Bench bench{identity, plan.oracle, {}, {plan.profile, peers.front().lacks()}, plan.corpus};
  const std::string sample = generate_program(bench.recipe, plan.seed, 0);
  // Workers inherit the tables that the first judgement and the first signature build.
  (void)differential::specimen_of(sample, plan.oracle);
  (void)signature_of("", Symptom::error, sample);
  for (const differential::Peer& peer : peers) {
    std::optional<std::string> reason = peer.cannot_run(sample);
    if (peer.preset() != nullptr && plan.profile == Profile::tower) reason = peer.name() + " has no macro tower";
    if (reason) throw Failure(fmt::format("{}, so it cannot take --profile {}", *reason, name_of(plan.profile)));
    bench.batchers.emplace_back(peer, sample);
  }
  return bench;
}

}  // namespace

Conclusion run_campaign(const Plan& plan, const std::vector<differential::Peer>& peers,
                        const std::function<void(const Summary&)>& observe) {
  const Clock::time_point start = Clock::now();
  if (peers.empty()) throw Failure("a campaign needs an implementation");
  Ledger ledger{identity_of(plan, peers), plan.shard};
  Bench bench = bench_for(plan, ledger.identity, peers);
  std::optional<Folder> folder;
  if (plan.folder) ledger = folder.emplace(*plan.folder, ledger).load().value_or(ledger);
  if (plan.profile == Profile::r7rs || plan.profile == Profile::macros) {
    const LibraryPlaces places =
        ledger.library_places ? *ledger.library_places : ledger.library_places.emplace(library_places_of(peers));
    bench.recipe = {plan.profile, bench.recipe.without, places.in_files, true, places.in_the_program};
  }

  Conclusion conclusion{{}, ledger.cases, false};
  Clock::time_point saved;
  const auto save = [&] {
    conclusion.summary = summarise({ledger});
    if (folder) folder->save(ledger, conclusion.summary.groups);
    observe(conclusion.summary);
    saved = Clock::now();
  };
  save();
  const Interruptions interruptions;
  Campaign campaign(plan, bench, ledger);
  std::optional<Place> overtime;  // the suspect that may still be shrunk after the time is up
  while (!campaign.is_done() && !conclusion.interrupted) {
    if (plan.time && Clock::now() - start >= *plan.time) {
      const Place here{ledger.cases, ledger.settled};
      if (!campaign.is_shrinking() || overtime.value_or(here) != here) break;
      if (Clock::now() - start >= *plan.time + longest_overtime) break;
      overtime = here;
    } else {
      campaign.start_work();
    }
    campaign.collect();
    if (campaign.findings() > conclusion.summary.groups.size() || Clock::now() - saved > between_saves) save();
    conclusion.interrupted = interruptions.arrived();
  }
  save();
  return conclusion;
}

}  // namespace denote::campaign
