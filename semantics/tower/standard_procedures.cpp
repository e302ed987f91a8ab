#include "semantics/tower/standard_procedures.hpp"

#include "semantics/closures/procedures.hpp"
#include "semantics/libraries/forms.hpp"
#include "semantics/primitives/table.hpp"
#include "semantics/tower/evaluation.hpp"

namespace denote {

const std::vector<StandardProcedure>& standard_procedures() {
  static const std::vector<StandardProcedure> procedures = [] {
    std::vector<StandardProcedure> all;
    const auto add = [&](const Primitive& row) { all.push_back({Id(row.name), make<PrimitiveProcedure>(row)}); };
    for (const Primitive* row : all_primitives()) add(*row);
    for (const Primitive& row : evaluation_primitives()) add(row);
    for (const Primitive& row : library_primitives()) add(row);
    for (const Primitive& row : closure_primitives()) add(row);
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
  for (const auto& [name, procedure] : standard_procedures()) {
    if (mutability == Mutability::variable && !is_everywhere(procedure->primitive())) continue;
    rho = std::move(rho).with_top_level(name, {heap.box(procedure), mutability});
  }
  return rho;
}

}  // namespace denote
