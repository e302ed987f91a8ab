// Which orders are still to be run, and the snapshots that they start from.
#pragma once

#include <functional>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "semantics/host/file_system.hpp"
#include "semantics/oracle/group.hpp"
#include "semantics/oracle/races.hpp"

namespace denote::oracle {

// One order of a fork. It stands for all those that start with its first `fixed` parts.
struct Attempt : Node {
  Attempt(std::vector<std::uint32_t> parts, std::uint32_t chosen);
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;
  ~Attempt() { memory::refund(order.size() * sizeof(std::uint32_t)); }

  std::vector<std::uint32_t> order;
  std::uint32_t fixed;
  mutable std::uint32_t reached = 0;  // the last position at which a part has started
};

struct Choice {
  static constexpr bool inert = true;
  Ref<Group> group;
  std::uint64_t occurrence;
  Ref<Attempt> attempt;
};

// At each cell of what is being mapped over, the site of that call. A continuation keeps its own.
struct Traversed {
  static constexpr bool inert = true;
  Store sites = {};
  std::optional<Location> innermost = {};  // a cell of the latest traversal
};

// What a run has come to, besides σ, δ and its History. A copy costs O(1).
struct Path {
  std::size_t printed = 0;            // bytes of output
  Store blanks = {};                  // an Open at each cell of a string or bytevector that was never filled
  bool has_blanks = false;            // whether any was ever made
  bool is_void = false;               // it went where an implementation need not, so the rest shows nothing
  Moment last_definition = 0;         // when δ or the files may last have changed
  List<Choice> choices = {};          // those that are not left to right, latest first
  IntMap<std::uint64_t> forked = {};  // how often, by site
  std::uint64_t era = 0;              // two states of one era have the same δ, whichever runs they belong to
  Store frozen = {};                  // an Open at each cell that R7RS gives no meaning to a change of
  bool has_frozen = false;
  std::uint32_t reruns = 0;            // of top-level forms
  std::optional<Symbol> loading = {};  // the library whose body has started and not returned
  FileSystem files = {};
  bool lacks_library = false;             // whether the last to be looked for had no file
  std::size_t pieces = 0;                 // of the output's pattern
  std::size_t printed_before_groups = 0;  // when the outermost open group started
  bool is_past_the_horizon = false;       // it has depended on something open
  Store libraries = {};                   // at each cell that a library's body made, its name
  bool has_libraries = false;
  Traversed traversed = {};
  List<Traversed> captured_traversals = {};  // those that a continuation may re-enter
  std::uint32_t changes_to_those = 0;
};

// One evaluation of a group, which can be run again. Its state is no part of any store, and is not traced.
struct Fork : Node {
  enum class Need : std::uint8_t { nothing, probe, probed, all };

  Fork(Ref<Group> of, State at, Races::History before, Path along, std::uint64_t number);
  Fork(const Fork&) = delete;
  Fork& operator=(const Fork&) = delete;
  ~Fork() { forget_states(); }

  // Whether another order has come to the state with this fingerprint. If not, this one now has.
  bool has_met(std::string fingerprint, std::vector<Value> opaque, const Attempt& attempt) const;
  void forget_states() const;

  Ref<Group> group;
  State state;
  Races::History history;
  Path path;
  std::uint64_t occurrence;

  mutable Need need = Need::nothing;
  mutable std::uint32_t escaper = 0;           // the part that a probe runs last
  mutable std::vector<Ref<Attempt>> attempts;  // left to right is the first
  // The next attempt is the one at `parent`, with the part at `from` moved forward to `to`.
  mutable std::size_t parent = 0;
  mutable std::uint32_t to = 0;
  mutable std::uint32_t from = 0;

  // The log of the first run to return from the group, for as long as every other run has merged into that one.
  mutable std::optional<List<Access>> sole_log;
  mutable bool may_set_a_precedent = true;  // until a run has returned, or has ended in any way but by merging
  void sets_no_precedent() const {
    sole_log.reset();
    may_set_a_precedent = false;
  }

 private:
  mutable std::unordered_map<std::string, const Attempt*> states_;
  mutable std::vector<Value> pinned_;  // what the fingerprints name by address
  mutable std::size_t charged_ = 0;
};

class Orders final : public Races::Listener {
 public:
  struct Next {
    Ref<Fork> fork;
    Ref<Attempt> attempt;
  };

  Orders() = default;
  Orders(const Orders&) = delete;
  Orders& operator=(const Orders&) = delete;
  ~Orders() { drop_pending(); }

  void conflict(const Part& part) override;
  void escape(const Part& part) override;

  // Snapshots are dear. They are taken early in a run, and later only at sites where some run has wanted one.
  [[nodiscard]] bool forks_at(Origin site, Moment now) const {
    return now < forks_until_ || sites_.contains(site.offset());
  }
  // Whether a run has wanted one that it did not have. The search must then start again.
  [[nodiscard]] bool missed_a_fork() const { return !missed_.empty(); }
  void start_again();

  // The latest fork first, so that every pending one lies on the current path.
  [[nodiscard]] std::optional<Next> next();
  // Likewise, but first drops the forks that are spent.
  [[nodiscard]] std::optional<Next> next(const std::function<bool(const Fork&)>& is_spent);
  // The forks that `next` has finished with since the last call, and whose orders all did the same.
  [[nodiscard]] std::vector<Ref<Fork>> take_unanimous() { return std::exchange(unanimous_, {}); }
  // Whether some run has shown that the order may matter here.
  [[nodiscard]] bool is_in_doubt(Origin site) const { return in_doubt_.contains(site.offset()); }

 private:
  void drop_pending();

  std::map<Moment, Ref<Fork>> pending_;
  std::vector<Ref<Fork>> unanimous_;
  std::unordered_set<std::uint32_t> in_doubt_;
  std::unordered_set<std::uint32_t> sites_;
  std::unordered_set<std::uint32_t> missed_;
  std::uint32_t fresh_starts_ = 0;
  Moment forks_until_ = 256;
};

}  // namespace denote::oracle
