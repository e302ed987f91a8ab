#include "semantics/oracle/counters.hpp"

#include "semantics/numbers/number.hpp"
#include "semantics/oracle/checker.hpp"

namespace denote::oracle {

namespace {

// A larger one shows that the program relies on bignums anyway.
bool may_need_a_bignum_in_another_order(const Value& count) {
  const auto* fixnum = count.get_if<Fixnum>();
  return fixnum != nullptr && Reliances::is_small(fixnum->number) && !Reliances::is_small(fixnum->number * 16);
}

class TallyHook : public Procedure {
 public:
  using Signal = void (Tally::*)();
  using Report = void (Tally::*)(const Value&);
  explicit TallyHook(Signal signal) : signal_(signal) {}
  explicit TallyHook(Report report) : report_(report) {}

  [[nodiscard]] std::optional<Value> in_place(Arguments epsilons, Store& sigma) const override {
    Tally& tally = checker_of(sigma).tally();
    if (report_ == nullptr) {
      (tally.*signal_)();
      return Unspecified{};
    }
    (tally.*report_)(epsilons[0]);
    return epsilons[0];
  }
  Answer operator()(Arguments epsilons, Store&& sigma, LoadEnv&& delta, Cont kappa) const override {
    Value value = in_place(epsilons, sigma).value();
    return std::move(kappa)(std::move(value), std::move(sigma), std::move(delta));
  }
  [[nodiscard]] std::optional<Id> name() const override { return std::nullopt; }
  [[nodiscard]] Arity arity() const override { return exactly(report_ != nullptr ? 1 : 0); }

 private:
  Signal signal_ = nullptr;
  Report report_ = nullptr;
};

}  // namespace

void Tally::will_check() {
  cancel();
  if (races_.in_a_group()) stage_ = Stage::checking;
}

void Tally::has_checked() {
  if (stage_ == Stage::checking) stage_ = Stage::checked;
}

void Tally::will_fetch() {
  if (stage_ != Stage::checked) cancel();
  if (races_.in_a_group()) stage_ = Stage::fetching;
}

void Tally::pass(Stage from, const Value& number, Stage to) {
  if (stage_ != from || !counter_) return cancel();
  if (!is_exact_integer(number) || may_need_a_bignum_in_another_order(number)) return cancel();
  stage_ = to;
}

void Tally::cancel() {
  stage_ = Stage::idle;
  if (const std::optional<Location> held = std::exchange(checked_, std::nullopt)) races_.read(*held);
  if (const std::optional<Location> held = std::exchange(counter_, std::nullopt)) races_.read(*held);
}

// The last read of a fetch gives its value.
void Tally::read_meanwhile(Location alpha) {
  if (stage_ == Stage::fetching) {
    if (const std::optional<Location> earlier = std::exchange(counter_, alpha)) races_.read(*earlier);
  } else if (stage_ == Stage::checking && checked_.value_or(alpha) == alpha) {
    checked_ = alpha;
  } else {
    races_.read(alpha);
  }
}

void Tally::write_meanwhile(Location alpha) {
  if (stage_ == Stage::storing && counter_ == alpha) {
    counter_.reset();
    if (checked_ == alpha) checked_.reset();
    races_.add(alpha);
  } else {
    races_.write(alpha);
  }
  cancel();
}

const TallyHooks& tally_hooks() {
  static const TallyHooks hooks{make<TallyHook>(&Tally::will_check), make<TallyHook>(&Tally::has_checked),
                                make<TallyHook>(&Tally::will_fetch), make<TallyHook>(&Tally::has_fetched),
                                make<TallyHook>(&Tally::has_summed)};
  return hooks;
}

}  // namespace denote::oracle
