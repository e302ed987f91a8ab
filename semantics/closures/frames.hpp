// The two kinds of frame that only a copied continuation has.
#pragma once

#include "domains/cont.hpp"

namespace denote {

// Maps the intermediate values of a frame when control reaches it, and then resumes it with them.
class Forcing : public Frame {
 public:
  Forcing(std::vector<Value> intermediates, Cont frame)
      : intermediates_(std::move(intermediates)), frame_(std::move(frame)) {}

  Answer resume(Value&& epsilon, Store&& sigma, LoadEnv&& delta) const override;
  [[nodiscard]] Cont remap(Remapper& remapper) const override;
  void trace(Tracer& tracer) const override { tracer(intermediates_, frame_); }

  // Pending values, in the order in which the frame shows its own.
  [[nodiscard]] std::span<const Value> intermediates() const { return intermediates_; }
  // The frame inside κ, if κ is one of these; otherwise κ.
  [[nodiscard]] static const Cont& unwrapped(const Cont& kappa);

 private:
  std::vector<Value> intermediates_;
  Cont frame_;
};

// Makes the rest of a program use copies of its global variables.
class Installing : public Frame {
 public:
  Installing(Id nu_m, LexEnv::Table variables, Cont next)
      : nu_m_(nu_m), variables_(std::move(variables)), next_(std::move(next)) {}

  Answer resume(Value&& epsilon, Store&& sigma, LoadEnv&& delta) const override;
  [[nodiscard]] Cont remap(Remapper& remapper) const override;
  void trace(Tracer& tracer) const override { tracer(variables_, next_); }

  // `others`, with the copies in place of their originals.
  [[nodiscard]] LexEnv::Table over(LexEnv::Table others) const;
  [[nodiscard]] const Cont& next() const { return next_; }

 private:
  Id nu_m_;
  LexEnv::Table variables_;
  Cont next_;
};

}  // namespace denote
