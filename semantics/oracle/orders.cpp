#include "semantics/oracle/orders.hpp"

#include <algorithm>
#include <numeric>

namespace denote::oracle {

namespace {

// Each fresh start repeats the search so far. After this many it is cheaper to take every snapshot.
constexpr std::uint32_t most_fresh_starts = 6;

std::vector<std::uint32_t> left_to_right(std::uint32_t size) {
  std::vector<std::uint32_t> order(size);
  std::iota(order.begin(), order.end(), 0U);
  return order;
}

// If the other parts of a group return and change nothing, it makes no difference which of them ran before the one
// that leaves. One order, with that part last, shows whether they do.
Ref<Attempt> probe_of(const Fork& fork) {
  std::vector<std::uint32_t> order = left_to_right(fork.group->size);
  std::rotate(order.begin() + fork.escaper, order.begin() + fork.escaper + 1, order.end());
  return make<Attempt>(std::move(order), fork.group->size);
}

// Breadth first through the tree of prefixes. Nothing branches from a position that an attempt did not reach.
Ref<Attempt> next_attempt(const Fork& fork) {
  while (fork.parent < fork.attempts.size()) {
    const Attempt& parent = *fork.attempts[fork.parent];
    fork.to = std::max(fork.to, parent.fixed);
    fork.from = std::max(fork.from, fork.to) + 1;
    if (fork.to > parent.reached) {
      ++fork.parent;
      fork.to = fork.from = 0;
    } else if (fork.from >= fork.group->size) {
      fork.from = ++fork.to;
    } else {
      std::vector<std::uint32_t> order = parent.order;
      std::rotate(order.begin() + fork.to, order.begin() + fork.from, order.begin() + fork.from + 1);
      return fork.attempts.emplace_back(make<Attempt>(std::move(order), fork.to + 1));
    }
  }
  return {};
}

}  // namespace

Attempt::Attempt(std::vector<std::uint32_t> parts, std::uint32_t chosen) : order(std::move(parts)), fixed(chosen) {
  memory::charge(order.size() * sizeof(std::uint32_t));
}

Fork::Fork(Ref<Group> of, State at, Races::History before, Path along, std::uint64_t number)
    : group(std::move(of)),
      state(std::move(at)),
      history(std::move(before)),
      path(std::move(along)),
      occurrence(number),
      attempts{make<Attempt>(left_to_right(group->size), 0)} {}

// An object that two attempts share is older than the fork, so the fingerprint covers all that can have changed in
// it. One that two runs of a single attempt share may be younger.
bool Fork::has_met(std::string fingerprint, std::vector<Value> opaque, const Attempt& attempt) const {
  constexpr std::size_t overhead = 96;
  const std::size_t bytes = fingerprint.size() + opaque.size() * sizeof(Value) + overhead;
  const auto [state, is_new] = states_.try_emplace(std::move(fingerprint), &attempt);
  if (!is_new) return opaque.empty() || state->second != &attempt;
  pinned_.insert(pinned_.end(), opaque.begin(), opaque.end());
  memory::charge(bytes);
  charged_ += bytes;
  return false;
}

// A pinned continuation may hold this fork, so someone must let go.
void Fork::forget_states() const {
  memory::refund(std::exchange(charged_, 0));
  states_ = {};
  pinned_ = {};
}

void Orders::conflict(const Part& part) {
  if (part.is_settled) return;
  if (!part.fork || part.fork->need != Fork::Need::all) in_doubt_.insert(part.site.offset());
  if (!part.fork) {
    missed_.insert(part.site.offset());
  } else if (std::exchange(part.fork->need, Fork::Need::all) != Fork::Need::all) {
    pending_.emplace(part.fork->history.now, part.fork);
  }
}

void Orders::escape(const Part& part) {
  if (part.fork) part.fork->sets_no_precedent();
  if (part.follows_an_effect()) return conflict(part);
  if (part.is_last) return;
  if (!part.fork) return conflict(part);
  const Fork& fork = *part.fork;
  if (fork.need == Fork::Need::nothing) {
    fork.need = Fork::Need::probe;
    fork.escaper = part.position;
    in_doubt_.insert(part.site.offset());
    pending_.emplace(fork.history.now, part.fork);
  } else if (fork.need != Fork::Need::probe || fork.escaper != part.position) {
    conflict(part);
  }
}

void Orders::start_again() {
  drop_pending();
  if (missed_a_fork() && ++fresh_starts_ == most_fresh_starts) forks_until_ = never;
  sites_.insert(missed_.begin(), missed_.end());
  missed_.clear();
}

std::optional<Orders::Next> Orders::next() { return next(nullptr); }

std::optional<Orders::Next> Orders::next(const std::function<bool(const Fork&)>& is_spent) {
  for (; !pending_.empty(); pending_.erase(std::prev(pending_.end()))) {
    const Ref<Fork>& fork = pending_.rbegin()->second;
    if (is_spent && is_spent(*fork)) {
      fork->forget_states();
      continue;
    }
    if (fork->need == Fork::Need::probe) {
      fork->need = Fork::Need::probed;
      return Next{fork, probe_of(*fork)};
    }
    if (Ref<Attempt> attempt = fork->need == Fork::Need::all ? next_attempt(*fork) : Ref<Attempt>())
      return Next{fork, std::move(attempt)};
    fork->forget_states();
    if (fork->sole_log) unanimous_.push_back(fork);
  }
  return std::nullopt;
}

void Orders::drop_pending() {
  for (const auto& [moment, fork] : pending_) fork->forget_states();
  pending_.clear();
  unanimous_.clear();
}

}  // namespace denote::oracle
