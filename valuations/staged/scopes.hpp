// Where each variable is, as staging goes through a program: ρ, resolved ahead of time.
#pragma once

#include <unordered_map>

#include "domains/heap.hpp"
#include "valuations/staged/code.hpp"

namespace denote::staged {

struct Place {
  Operand operand;
  bool is_box;
};

class Scopes {
 public:
  Scopes(Program& program, const LexEnv& rho, Store& sigma, LoadEnv& delta)
      : program_(program), rho_(rho), heap_(sigma), delta_(delta) {}

  // The block that is being written: the innermost of those open.
  [[nodiscard]] Block& block() { return *open_.back().block; }
  void open(Block& block) { open_.push_back({&block, {}}); }
  void close() { open_.pop_back(); }

  void bind(Id nu, std::uint32_t slot, bool is_box) { locals_[nu.index()].push_back({open_.size() - 1, slot, is_box}); }
  void unbind(Id nu) { locals_[nu.index()].pop_back(); }

  // A local variable is captured if need be. A global that does not exist has a location reserved
  // for it, unless it is another module's: then there is no place.
  [[nodiscard]] std::optional<Place> place_of(Id nu, bool must_exist = false);
  [[nodiscard]] Operand constant(Value value);

  [[nodiscard]] bool is_at_hand(Id nu) const;
  // What a global variable holds now, if that is an intrinsic.
  [[nodiscard]] Intrinsic intrinsic_in(const Place& place) const;

 private:
  struct Local {
    std::size_t depth;  // in open_
    std::uint32_t slot;
    bool is_box;
  };
  struct Open {
    Block* block;
    std::unordered_map<std::uint32_t, Operand> captured;  // by Id::index
  };

  [[nodiscard]] const Local* find_local(Id nu) const;
  [[nodiscard]] Operand reach(Id nu, const Local& local);

  Program& program_;
  const LexEnv& rho_;
  Heap heap_;
  LoadEnv& delta_;
  std::vector<Open> open_;
  std::unordered_map<std::uint32_t, std::vector<Local>> locals_;
  std::unordered_map<std::uint32_t, Operand> globals_;
};

}  // namespace denote::staged
