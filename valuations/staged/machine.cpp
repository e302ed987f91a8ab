// The machine's loop: one case for each Operation.
#include "valuations/staged/machine.hpp"

#include <algorithm>

#include "valuations/staged/intrinsics.hpp"
#include "valuations/variables.hpp"

namespace denote::staged {

namespace {

const StagedClosure& closure_in(const Value* slots) { return static_cast<const StagedClosure&>(*slots[0].procedure()); }

// Where the operands of the current activation are.
class Operands {
 public:
  [[gnu::always_inline]] void enter(Value* slots) {
    const StagedClosure& closure = closure_in(slots);
    sources_ = {slots, closure.values.data(), closure.program->constants.data()};
  }
  [[gnu::always_inline]] const Value& operator[](Operand operand) const {
    return sources_[operand.source][operand.index];
  }

 private:
  std::array<const Value*, Operand::count> sources_{};
};

Value close(const Program& program, const Block& block, const Operands& operands) {
  Ref<StagedClosure> closure = with_room<StagedClosure>(block.captures.size(), program, block);
  for (std::size_t index = 0; index < block.captures.size(); ++index)
    closure->values[index] = operands[block.captures[index]];
  return closure;
}

}  // namespace

Answer Machine::run_or_throw(const Instruction* next, Value* slots) {
  Operands operands;
  operands.enter(slots);
  const auto go_to = [&](std::uint32_t number) { next = closure_in(slots).block->code.data() + number; };
  while (true) {
    const Instruction& now = *next++;
    Value& result = slots[now.slot];
    switch (now.operation) {
      case Operation::copy:
        result = operands[now.a];
        continue;

      case Operation::guard:
        if ((redefined_ & bit_of(now.intrinsic)) == 0) [[likely]] {
          result = Undefined{};
          continue;
        }
        [[fallthrough]];
      case Operation::read:
        result = sigma_(operands[now.a].as<Vector>().first());
        if (result.is<Undefined>()) [[unlikely]]
          throw no_value(now.name, !result.as<Undefined>().is_reserved);
        if (!now.is_operator) continue;
        [[fallthrough]];
      case Operation::check:
        if (!result.is_procedure()) [[unlikely]]
          throw not_a_procedure(result, now.site);
        continue;

      case Operation::write:
        write(now, operands[now.a], operands[now.b]);
        continue;

      case Operation::box:
        result = Vector(Heap(sigma_).box(std::move(result)), 1);
        continue;

      case Operation::close: {
        const Program& program = *closure_in(slots).program;
        result = close(program, program.blocks[now.count], operands);
        continue;
      }

      case Operation::branch:
        if (operands[now.a].is_true()) continue;
        [[fallthrough]];
      case Operation::jump:
        go_to(now.count);
        continue;

      case Operation::intrinsic:
        if (now.is_guarded ? result.is<Undefined>() : (redefined_ & bit_of(now.intrinsic)) == 0) [[likely]] {
          Value value = carry_out(now.intrinsic, operands[now.a], operands[now.b], operands[now.c], sigma_);
          if (!value.is<Undefined>()) [[likely]] {
            if (!now.feeds_branch) {
              result = std::move(value);
            } else if (value.is_true()) {
              ++next;
            } else {
              go_to(next->count);
            }
            continue;
          }
        }
        prepare_call(now, slots, operands[now.box], {operands[now.a], operands[now.b], operands[now.c]});
        [[fallthrough]];
      case Operation::call: {
        const Procedure* callee = result.procedure();
        if (callee == nullptr) [[unlikely]]
          throw not_a_procedure(result, now.site);
        if (!callee->is_staged()) {
          std::optional<Value> value = callee->in_place({std::span(&result + 1, now.count), now.site}, sigma_);
          if (!value) return call_out(now, slots);
          if (must_pause()) [[unlikely]]
            return step(continuation_of(now, slots), std::move(*value));
          result = std::move(*value);
          continue;
        }
        const Block& block = *static_cast<const StagedClosure*>(callee)->block;
        if (now.is_tail) {
          // The activation's own closure, and with it `now`, must outlast the move.
          const Value caller = std::move(slots[0]);
          std::move(&result, &result + 1 + now.count, slots);
          if (block.arity.most != now.count || block.arity.least != now.count)
            bind_arguments(slots, now.count, now.site);
        } else {
          callers_[depth_++] = {next, slots};
          slots = &result;
          if (block.arity.most != now.count || block.arity.least != now.count)
            bind_arguments(slots, now.count, now.site);
        }
        next = block.code.data();
        if (must_pause() || depth_ == callers_.size() || !has_room(slots + block.slots)) [[unlikely]] {
          const std::size_t parameters = block.arity.least + (block.arity.most == Arity::unbounded ? 1 : 0);
          return step(activations(next, slots, 1 + parameters), Unspecified{});
        }
        operands.enter(slots);
        continue;
      }

      case Operation::give: {
        Value value = operands[now.a];
        if (depth_ > 0) {
          slots[0] = std::move(value);
          next = callers_[--depth_].next;
          slots = callers_[depth_].slots;
        } else {
          return step(std::move(kappa_), std::move(value));
        }
        operands.enter(slots);
        continue;
      }

      case Operation::look_up:
      case Operation::assign:
      case Operation::load_module:
      case Operation::eval_cm:
        return leave(now, slots, operands[now.a]);
    }
  }
}

}  // namespace denote::staged
