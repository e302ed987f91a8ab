#include "semantics/cli/modules.hpp"

#include <fmt/core.h>

#include <memory>
#include <set>

#include "semantics/cli/invocation.hpp"
#include "semantics/host/aside_host.hpp"
#include "semantics/modules/application.hpp"
#include "semantics/modules/description.hpp"
#include "semantics/modules/registry.hpp"
#include "semantics/program/program.hpp"
#include "semantics/protocol/json.hpp"
#include "semantics/text/pretty.hpp"

namespace denote::cli {

namespace {

std::vector<std::string_view> distinct_spellings(const std::vector<Id>& ids) {
  std::vector<std::string_view> spellings;
  std::set<Id> seen;
  for (const Id id : ids) {
    if (seen.insert(id).second) spellings.push_back(id.spelling());
  }
  return spellings;
}

std::string interfaces_as_json(const Application& application, const ModEnv& mu, View view) {
  Json report{{"modules", Json::array()}, {"application", nullptr}};
  for (const Id name : application.modules.reversed()) {
    Json module{{"name", name.spelling()},
                {"imports", Json::array()},
                {"exports", Json::array()},
                {"requires", distinct_spellings(mu(name)->requirements())}};
    for (const Import& iota : mu(name)->imports()) {
      module["imports"].push_back({{"module", iota.module.spelling()},
                                   {"exported", iota.exported.spelling()},
                                   {"local", iota.local.spelling()}});
    }
    for (const Export& each : mu(name)->exports()) {
      module["exports"].push_back({{"name", each.exported.spelling()},
                                   {"mutable", each.mutability == Mutability::variable},
                                   {"syntax", each.is_syntax}});
    }
    report["modules"].push_back(std::move(module));
  }
  if (const std::optional<Linkage> linkage = linkage_of(application, mu, view)) {
    report["application"] = {{"module", linkage->module.spelling()},
                             {"entry", linkage->entry.spelling()},
                             {"needs", distinct_spellings(linkage->needs)},
                             {"loads_dynamically", linkage->loads_dynamically()}};
  }
  return json_line(report);
}

std::string interfaces_as_text(const Application& application, const ModEnv& mu, Heap heap) {
  const auto labelled = [&](std::string_view label, const Value& rest) { return heap.cons(Symbol{Id(label)}, rest); };
  const auto names = [&](const std::vector<Id>& ids) {
    std::vector<Value> symbols;
    for (const std::string_view spelling : distinct_spellings(ids)) symbols.emplace_back(Symbol{Id(spelling)});
    return heap.list(symbols);
  };
  std::string text;
  for (const Id name : application.modules.reversed()) {
    const Value exports = export_specification(*mu(name), heap);
    const Value module = heap.list({Symbol{name}, labelled("imports", import_specification(*mu(name), mu, heap)),
                                    labelled("exports", exports.is<Pair>() ? heap.cdr(exports) : exports),
                                    labelled("requires", names(mu(name)->requirements()))});
    text += pretty(labelled("module", module), heap) + "\n";
  }
  if (const std::optional<Linkage> linkage = linkage_of(application, mu, heap)) {
    const Value parts =
        heap.list({Symbol{linkage->module}, Symbol{linkage->entry}, labelled("needs", names(linkage->needs))});
    text += pretty(labelled("application", parts), heap) + "\n";
    if (linkage->loads_dynamically()) text += "; It imports dynamic-loading, so it may load any other module too.\n";
  }
  return text;
}

Status describe(const Invocation& invocation) {
  Session session(invocation);
  AsideHost aside(session.machine);
  Outcome outcome = define_program(session.source, invocation.options, aside);
  if (const auto* application = outcome.value.object<Application>()) {
    const ModEnv mu = registry_in(outcome.sigma).known;
    session.print(invocation.json ? interfaces_as_json(*application, mu, outcome.sigma)
                                  : interfaces_as_text(*application, mu, outcome.sigma));
  } else if (invocation.json) {
    session.print(json_line({{"error", error_json(outcome, session.sources)}}));
  }
  return session.finish(std::move(outcome));
}

}  // namespace

void declare_modules(Command& denote) {
  Command command = denote.subcommand(
      "modules", "Print each module's interface, and the modules that the application needs at run time",
      "denote modules examples/modules/ackermann.lisp");
  const auto invocation = std::make_shared<Invocation>();
  invocation->declare(command);
  command.on_run([=] { return describe(*invocation); });
}

}  // namespace denote::cli
