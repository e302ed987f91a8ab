// R7RS §6.14: the system interface, but for `load`.
#include <array>

#include "semantics/primitives/io/port.hpp"
#include "semantics/primitives/io/sections.hpp"
#include "semantics/primitives/io/table.hpp"
#include "semantics/text/unicode.hpp"

namespace denote {

std::span<const std::string_view> features() {
  static constexpr auto names = std::to_array<std::string_view>(
      {"r7rs", "exact-closed", "exact-complex", "ieee-float", "full-unicode", "ratios", "denote"});
  return names;
}

namespace io {

namespace {

// Gives κ the host's reply, unless it refuses to do `action` to `object`.
Answer relay(const Caller& caller, Question question, std::string action, std::string object, State& state,
             const Cont& kappa) {
  return state.ask(std::move(question),
                   then(captures(caller, std::move(action), std::move(object), kappa),
                        [](const Caller& caller, const std::string& action, const std::string& object,
                           const Cont& kappa, const Value& reply, State& state) {
                          check_granted(caller, reply, action, object);
                          return state.give(kappa, reply);
                        }));
}

std::string path_of(const Call& call) { return to_utf8(call.heap.text(call.get<String>(0))); }

Answer file_exists(Call& call, State& state, const Cont& kappa) {
  const std::string path = path_of(call);
  return relay(call, request::FileExists{path}, "look for", '"' + path + '"', state, kappa);
}

Answer delete_file(Call& call, State& state, const Cont& kappa) {
  const std::string path = path_of(call);
  return relay(call, request::DeleteFile{path}, "delete", '"' + path + '"', state, kappa);
}

Answer command_line(Call& call, State& state, const Cont& kappa) {
  return relay(call, request::CommandLine{}, "read", "the command line", state, kappa);
}

template <class Time>
Answer read_clock(Call& call, State& state, const Cont& kappa) {
  return relay(call, Time{}, "read", "the clock", state, kappa);
}

Value jiffies_per_second(Call& /*call*/) { return Fixnum{1'000'000}; }

// A status has eight bits. What cannot be one means failure.
int exit_status(const Call& call) {
  if (call.size() == 0 || eqv(call[0], Boolean{true})) return 0;
  const auto* number = call[0].get_if<Fixnum>();
  const bool is_status = number != nullptr && number->number >= 0 && number->number <= UINT8_MAX;
  if (!is_status && call[0].is_true()) note_unspecified(call, call.heap, "the status for this object is unspecified");
  return number != nullptr ? static_cast<std::uint8_t>(number->number) : 1;
}

Answer emergency_exit(Call& call, State& state, const Cont& /*abandoned*/) {
  return state.ask(request::Exit{exit_status(call)}, Cont::final());
}

Answer exit(Call& call, State& state, const Cont& /*abandoned*/) {
  return travel({}, Unspecified{}, state,
                then(captures(exit_status(call)), [](int status, const Value& /*nothing*/, State& state) {
                  return state.ask(request::Exit{status}, Cont::final());
                }));
}

// A host that keeps its environment to itself shows no variables.
Value visible_variables(const Value& reply) { return reply.object<Refusal>() != nullptr ? Nil{} : reply; }

Answer get_environment_variables(Call& /*call*/, State& state, const Cont& kappa) {
  return state.ask(request::Environment{},
                   then(captures(kappa), [](const Cont& kappa, const Value& reply, State& state) {
                     return state.give(kappa, visible_variables(reply));
                   }));
}

Value look_up(String name, Value variables, View view) {
  const std::u32string wanted = view.text(name);
  for (; variables.is<Pair>(); variables = view.cdr(variables)) {
    const Value entry = view.car(variables);
    if (view.text(view.car(entry).as<String>()) == wanted) return view.cdr(entry);
  }
  return Boolean{false};
}

Answer get_environment_variable(Call& call, State& state, const Cont& kappa) {
  return state.ask(request::Environment{},
                   then(captures(Value(call.get<String>(0)), kappa),
                        [](const Value& name, const Cont& kappa, const Value& reply, State& state) {
                          return state.give(kappa, look_up(name.as<String>(), visible_variables(reply), state.sigma));
                        }));
}

Value feature_list(Call& call) {
  std::vector<Value> names;
  for (const std::string_view name : features()) names.emplace_back(Symbol{Id(name)});
  return call.heap.list(names);
}

constexpr std::string_view system_section = "6.14";
// A real result, but one that differs between implementations or runs.
constexpr Marks varies = marks::active.open_if(always);

constexpr auto system_rows = std::to_array<Primitive>({
    {"file-exists?", system_section, Library::file, exactly(1), file_exists},
    {"delete-file",
     system_section,
     Library::file,
     exactly(1),
     delete_file,
     {.unspecified = always, .signals = ErrorKind::file_error}},
    {"command-line", system_section, Library::process_context, exactly(0), command_line, varies},
    {"exit", system_section, Library::process_context, between(0, 1), exit},
    {"emergency-exit", system_section, Library::process_context, between(0, 1), emergency_exit,
     marks::active.that(marks::Care::abandons_output)},
    {"get-environment-variable", system_section, Library::process_context, exactly(1), get_environment_variable,
     varies},
    {"get-environment-variables", system_section, Library::process_context, exactly(0), get_environment_variables,
     varies},
    {"current-second", system_section, Library::time, exactly(0), read_clock<request::CurrentSecond>,
     varies.giving(marks::Range::real)},
    {"current-jiffy", system_section, Library::time, exactly(0), read_clock<request::CurrentJiffy>,
     varies.giving(marks::Range::real)},
    {"jiffies-per-second", system_section, Library::time, exactly(0), jiffies_per_second,
     varies.giving(marks::Range::real)},
    {"features", system_section, Library::base, exactly(0), feature_list, varies},
});

}  // namespace

Primitives system_primitives() { return system_rows; }

}  // namespace io

}  // namespace denote
