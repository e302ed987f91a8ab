// ρ ∈ LexEnv = Id → Location ∪ {lexenv-location-not-found}
#pragma once

#include <optional>

#include "domains/int_map.hpp"
#include "domains/value.hpp"

namespace denote {

// What modules exchange (Queinnec and Padget §2.1): a location, and whether it may be assigned.
struct Binding {
  Location location;
  Mutability mutability = Mutability::variable;
  void trace(Tracer& tracer) const { tracer(location); }
};

// A chain of local variables over a table of top-level ones.
class LexEnv {
 public:
  using Table = IntMap<Binding>;  // by Id::index

  LexEnv() = default;  // ρ_init
  explicit LexEnv(Table table) : link_(make<TopLevel>(std::move(table))) {}

  // ρ(ν). Linear in the local variables, logarithmic in the others.
  [[nodiscard]] std::optional<Binding> operator()(Id nu) const {
    const Link* link = link_.get();
    for (; link != nullptr && !link->is_top_level(); link = static_cast<const Local*>(link)->outer.get()) {
      if (link->name == nu) return Binding{link->location};
    }
    const Binding* found = link != nullptr ? static_cast<const TopLevel*>(link)->table.find(nu.index()) : nullptr;
    return found != nullptr ? std::optional(*found) : std::nullopt;
  }

  // ρ[ν → α] for a local variable. O(1).
  [[nodiscard]] LexEnv with(Id nu, Location alpha) const& { return LexEnv(*this).with(nu, alpha); }
  [[nodiscard]] LexEnv with(Id nu, Location alpha) && {
    link_ = make<Local>(nu, alpha, std::move(link_));
    return std::move(*this);
  }

  // ρ[ν → α], where α is a copy that `map-closure` made of the variable with that name.
  [[nodiscard]] LexEnv with_copy(Id nu, Location alpha, Value name) const {
    LexEnv extended;
    extended.link_ = make<Copy>(nu, alpha, std::move(name), link_);
    return extended;
  }
  // Nothing unless ν is a local variable; then its name if it is such a copy, and else Undefined.
  [[nodiscard]] std::optional<Value> local_name(Id nu) const {
    for (const Link* link = link_.get(); link != nullptr && !link->is_top_level();
         link = static_cast<const Local*>(link)->outer.get()) {
      if (link->name == nu) return static_cast<const Local*>(link)->inherited_name();
    }
    return std::nullopt;
  }
  // The bindings of a ρ without local variables.
  [[nodiscard]] Table top_level() const { return link_ ? static_cast<const TopLevel&>(*link_).table : Table(); }

  // ρ[ν → binding], for a ρ without local variables. O(log n).
  [[nodiscard]] LexEnv with_top_level(Id nu, Binding binding) const& {
    return LexEnv(*this).with_top_level(nu, binding);
  }
  [[nodiscard]] LexEnv with_top_level(Id nu, Binding binding) && {
    if (!link_) link_ = make<TopLevel>(Table());
    Table& table = unshare<TopLevel>(link_).table;
    table = std::move(table).with(nu.index(), binding);
    return std::move(*this);
  }

  void trace(Tracer& tracer) const { tracer(link_); }

 private:
  static constexpr Id no_name{Keyword::quote};

  struct Link : Node {
    Link(Id nu, Location alpha) : name(nu), location(alpha) {}
    [[nodiscard]] bool is_top_level() const { return name == no_name; }
    Id name;
    Location location;
  };
  struct Local : Link {
    Local(Id nu, Location alpha, Ref<Link> rest) : Link(nu, alpha), outer(std::move(rest)) {}
    void trace(Tracer& tracer) const override { tracer(outer, location); }
    [[nodiscard]] virtual Value inherited_name() const { return {}; }
    Ref<Link> outer;
  };
  struct Copy : Local {
    Copy(Id nu, Location alpha, Value of, Ref<Link> rest)
        : Local(nu, alpha, std::move(rest)), original(std::move(of)) {}
    void trace(Tracer& tracer) const override { tracer(outer, location, original); }
    [[nodiscard]] Value inherited_name() const override { return original; }
    Value original;
  };
  struct TopLevel : Link {
    explicit TopLevel(Table bindings) : Link(no_name, Location(0)), table(std::move(bindings)) {}
    void trace(Tracer& tracer) const override { tracer(table); }
    Table table;
  };

  Ref<Link> link_;
};

}  // namespace denote
