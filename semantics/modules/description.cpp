#include "semantics/modules/description.hpp"

#include <algorithm>
#include <set>

namespace denote {

namespace {

Value wrapped(std::string_view directive, const Value& inner, Heap heap) {
  return heap.list({Symbol{Id(directive)}, inner});
}

// Whether the imports start with every export of one module, as it offers them.
bool exposes(std::span<const Import> imports, const Module& from) {
  const std::vector<Export>& offered = from.exports();
  return offered.size() > 1 && imports.size() >= offered.size() &&
         std::equal(offered.begin(), offered.end(), imports.begin(), [&](const Export& each, const Import& iota) {
           return iota.module == imports.front().module && iota.exported == each.exported &&
                  iota.local == each.exported && iota.mutability == each.mutability;
         });
}

}  // namespace

Value import_specification(const Module& module, const ModEnv& mu, Heap heap) {
  std::vector<Value> parts;
  for (std::span<const Import> rest = module.imports(); !rest.empty();) {
    const Import& iota = rest.front();
    const Module& from = *mu(iota.module);
    const bool is_whole = exposes(rest, from);
    rest = rest.subspan(is_whole ? from.exports().size() : 1);
    if (iota.local.mark() == Id::Mark::qualified) continue;
    Value part = is_whole ? wrapped("expose", Symbol{iota.module}, heap)
                          : heap.list({Symbol{iota.module}, Symbol{iota.exported}, Symbol{iota.local}});
    if (iota.mutability < from.find_export(iota.exported)->mutability) part = wrapped("immutable", part, heap);
    parts.push_back(std::move(part));
  }
  return heap.list(parts);
}

Value export_specification(const Module& module, Heap heap) {
  std::vector<Value> parts;
  for (const Export& each : module.exports()) {
    Value part = Symbol{each.local};
    if (each.exported != each.local) {
      part = heap.list({Symbol{Id("rename")}, heap.list({heap.list({part, Symbol{each.exported}})}), part});
    }
    if (each.mutability == Mutability::constant) part = wrapped("immutable", part, heap);
    if (each.is_syntax) part = wrapped("syntax", part, heap);
    parts.push_back(std::move(part));
  }
  // A variable in first place could be taken for a directive.
  return parts.empty() ? Value(Nil{}) : heap.cons(Symbol{Id("union")}, heap.list(parts));
}

std::vector<Id> linked_modules(Id root, const ModEnv& mu) {
  std::vector<Id> linked;
  std::set<Id> seen;
  for (std::vector<std::pair<Id, bool>> pending{{root, false}}; !pending.empty();) {
    const auto [name, needs_are_linked] = pending.back();
    pending.pop_back();
    if (needs_are_linked) linked.push_back(name);
    if (needs_are_linked || mu(name) == nullptr || !seen.insert(name).second) continue;
    pending.emplace_back(name, true);
    const std::vector<Id> needs = mu(name)->requirements();
    for (auto need = needs.rbegin(); need != needs.rend(); ++need) pending.emplace_back(*need, false);
  }
  return linked;
}

bool Linkage::loads_dynamically() const {
  return std::find(needs.begin(), needs.end(), Id("dynamic-loading")) != needs.end();
}

std::optional<Linkage> linkage_of(const Application& application, const ModEnv& mu, View view) {
  if (!application.start) return std::nullopt;
  const Id module = view.cadr(*application.start).as<Symbol>().id;
  return Linkage{module, view.car(view.cddr(*application.start)).as<Symbol>().id, linked_modules(module, mu)};
}

}  // namespace denote
