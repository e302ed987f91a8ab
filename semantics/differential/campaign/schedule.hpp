// Which work a campaign's processes do, and when. Workers may finish in any order, but the ledger takes the cases, and
// later their suspects, strictly in theirs.
#pragma once

#include <memory>

#include "semantics/differential/campaign/campaign.hpp"
#include "semantics/differential/campaign/tasks.hpp"

namespace denote::campaign {

class Schedule {
 public:
  using Clock = differential::Clock;
  using Seconds = differential::Seconds;

  // `start` is when the campaign's time began.
  Schedule(const Plan& plan, const Bench& bench, const std::vector<Known>& known, Ledger& ledger,
           Clock::time_point start);

  // Starts what work it can, waits a moment, and enters the results in the ledger. False once nothing is left to do.
  [[nodiscard]] bool advance();

  // Whether a finding has been made or shrunk since this was last asked.
  [[nodiscard]] bool has_news() { return std::exchange(has_news_, false); }
  [[nodiscard]] Expenses expenses() const;

 private:
  struct Survey {
    std::unique_ptr<Worker> worker;
    std::size_t size;
    std::size_t taken = 0;
    Seconds spent{};
  };

  [[nodiscard]] bool has_enough() const { return plan_.findings && shrunk_findings_ >= *plan_.findings; }
  [[nodiscard]] bool is_hurried() const { return plan_.time && !plan_.findings; }
  [[nodiscard]] std::size_t rank_of(const Waiting& waiting) const;
  [[nodiscard]] Seconds time_left() const;
  [[nodiscard]] bool compiles() const;
  [[nodiscard]] bool is_dear() const;
  [[nodiscard]] bool is_mature() const;
  [[nodiscard]] bool may_survey() const;
  [[nodiscard]] bool may_shrink() const;
  [[nodiscard]] bool is_known(const Signature& suspect) const;
  [[nodiscard]] std::size_t next_block();
  [[nodiscard]] std::vector<Worker*> running() const;

  void start_surveys();
  void start_confirmations();
  void start_investigations();
  void investigate(const Waiting& waiting, Seconds time);
  [[nodiscard]] bool wind_up();
  void wait();
  void take_surveys();
  void take_investigations();
  void settle_all();
  [[nodiscard]] bool settle(std::size_t at);
  void count_findings();
  void forget_cases_after(std::uint64_t index);

  const Plan& plan_;
  const Bench& bench_;
  const std::vector<Known>& known_;
  Ledger& ledger_;
  Clock::time_point start_;
  Clock::time_point begun_ = Clock::now();  // after the probe
  Clock::time_point last_look_ = begun_;
  // These three count the shard's cases.
  std::uint64_t resumed_at_;
  std::uint64_t end_;
  std::uint64_t assigned_;
  std::vector<std::uint64_t> discarded_;  // indices
  std::size_t block_ = 0;
  std::vector<Signature> found_;
  std::size_t findings_ = 0;  // that are not known
  std::size_t shrunk_findings_ = 0;
  bool has_news_ = false;
  bool may_settle_ = true;
  Seconds surveying_{};  // in the surveys that have ended
  std::uint64_t surveyed_ = 0;
  Seconds shrinking_{};
  Place unconfirmed_;  // the first suspect that has not had its chance to be run alone early
  std::optional<Place> confirming_;
  std::map<std::pair<Symptom, std::string>, int> confirmations_;  // by clue
  std::map<Place, std::size_t> turns_;                            // how many each suspect has had at being shrunk
  std::deque<Survey> surveys_;
  std::map<Place, std::unique_ptr<Worker>> investigations_;
  std::map<Place, std::optional<Finding>> verdicts_;  // of the investigations that have ended
};

}  // namespace denote::campaign
