#include "semantics/tower/standard_procedures.hpp"

#include "semantics/closures/procedures.hpp"
#include "semantics/libraries/forms.hpp"
#include "semantics/primitives/table.hpp"
#include "semantics/tower/evaluation.hpp"
#include "semantics/tower/monitor.hpp"
#include "semantics/tower/standard/judging.hpp"

namespace denote {

const std::vector<StandardProcedure>& standard_procedures() {
  static const std::vector<StandardProcedure> procedures = [] {
    std::vector<StandardProcedure> all;
    const auto add = [&](const Primitive& row) { all.push_back({Id(row.name), make<PrimitiveProcedure>(row)}); };
    for (const Primitive* row : all_primitives()) add(*row);
    for (const Primitive& row : evaluation_primitives()) add(row);
    for (const Primitive& row : library_primitives()) add(row);
    for (const Primitive& row : closure_primitives()) add(row);
    for (const Primitive& row : judging_primitives()) add(row);
    return all;
  }();
  return procedures;
}

Id standard_module() {
  static const Id name = Id("standard").marked(Id::Mark::keyword, 0);
  return name;
}

LexEnv create_standard_env(Heap heap, Mutability mutability) {
  LexEnv rho;
  const Monitor* const monitor = monitor_of(heap);
  for (std::size_t index = 0; index < standard_procedures().size(); ++index) {
    const auto& [name, procedure] = standard_procedures()[index];
    if (mutability == Mutability::variable && !is_everywhere(procedure->primitive())) continue;
    const Location alpha = heap.box(monitor != nullptr ? monitor->standard_procedure(index) : Value(procedure));
    rho = std::move(rho).with_top_level(name, {alpha, mutability});
  }
  return rho;
}

}  // namespace denote
