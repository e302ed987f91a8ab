// R7RS §6.13.1: opening, closing and telling ports apart.
#include <array>

#include "semantics/primitives/core/checks.hpp"
#include "semantics/primitives/io/port.hpp"
#include "semantics/primitives/io/sections.hpp"
#include "semantics/primitives/io/table.hpp"
#include "semantics/text/unicode.hpp"

namespace denote {

namespace io {

namespace {

constexpr Direction input = Direction::input;
constexpr Direction output = Direction::output;

Value is_port(Call& call) { return Boolean{call[0].object<Port>() != nullptr}; }

template <Direction Way>
Value has_direction(Call& call) {
  const Port* port = call[0].object<Port>();
  return Boolean{port != nullptr && port->direction() == Way};
}

template <Content Held>
Value has_content(Call& call) {
  const Port* port = call[0].object<Port>();
  return Boolean{port != nullptr && port->content() == Held};
}

template <Direction Way>
Value is_open(Call& call) {
  const Ref<Port> port = any_port(call, 0);
  return Boolean{port->direction() == Way && port->is_open(call.heap)};
}

// An implementation may let one port go both ways, or hold both text and bytes.
template <Direction Way>
bool has_other_direction(const Call& call) {
  const Port* port = call[0].object<Port>();
  return port != nullptr && port->direction() != Way;
}

template <Content Held>
bool has_other_content(const Call& call) {
  const Port* port = call[0].object<Port>();
  return port != nullptr && port->content() != Held;
}

template <ParameterKey Key>
Value current(Call& call) {
  return current_port(call.heap, Key);
}

Answer close_and_give(const Caller& caller, const Ref<Port>& port, Value result, State& state, const Cont& kappa) {
  const bool was_open = port->is_open(state.sigma);
  port->close(state.heap());
  if (!was_open || !port->device()) return state.give(kappa, std::move(result));
  return ask_of_output(caller, port, request::Close{port->device()->channel}, std::move(result), state, kappa);
}

Answer close_port(Call& call, State& state, const Cont& kappa) {
  return close_and_give(call, any_port(call, 0), Unspecified{}, state, kappa);
}

template <Direction Way>
Answer close_directed(Call& call, State& state, const Cont& kappa) {
  return close_and_give(call, any_port(call, 0, Way), Unspecified{}, state, kappa);
}

// κ, after closing the port. An escape leaves the port open, since it may yet return.
Cont closing(const Caller& caller, const Ref<Port>& port, const Cont& kappa) {
  return then(captures(caller, port, kappa),
              [](const Caller& caller, const Ref<Port>& port, const Cont& kappa, Value results, State& state) {
                return close_and_give(caller, port, std::move(results), state, kappa);
              });
}

Answer call_with_port(Call& call, State& state, const Cont& kappa) {
  const Cont after = closing(call, any_port(call, 0), kappa);
  return state.apply(checked::procedure(call, 1, 1), {call[0]}, call.site, after);
}

Answer open_file(const Call& call, Direction direction, Content content, State& state, const Cont& kappa) {
  const std::string path = to_utf8(call.heap.text(call.get<String>(0)));
  return state.ask(request::Open{path, direction == output, content == Content::bytes},
                   then(captures(Caller(call), path, direction, content, kappa),
                        [](const Caller& caller, const std::string& path, Direction direction, Content content,
                           const Cont& kappa, const Value& reply, State& state) {
                          check_granted(caller, reply, "open", '"' + path + '"');
                          const Port::Device file{static_cast<Channel>(reply.as<Fixnum>().number), path};
                          return state.give(kappa, make<Port>(direction, content, file, state.heap()));
                        }));
}

template <Direction Way, Content Held>
Answer open(Call& call, State& state, const Cont& kappa) {
  return open_file(call, Way, Held, state, kappa);
}

template <Direction Way>
Answer call_with_file(Call& call, State& state, const Cont& kappa) {
  return open_file(
      call, Way, Content::text, state,
      then(captures(Caller(call), checked::procedure(call, 1, 1), kappa),
           [](const Caller& caller, const Value& procedure, const Cont& kappa, const Value& port, State& state) {
             return state.apply(procedure, {port}, caller.site, closing(caller, Ref(port.object<Port>()), kappa));
           }));
}

template <Direction Way, ParameterKey Key>
Answer with_file(Call& call, State& state, const Cont& kappa) {
  return open_file(
      call, Way, Content::text, state,
      then(captures(Caller(call), checked::procedure(call, 1, 0), kappa),
           [](const Caller& caller, const Value& thunk, const Cont& kappa, const Value& port, State& state) {
             const Cont after = closing(caller, Ref(port.object<Port>()), kappa);
             return state.apply(thunk, {}, caller.site, with_parameter(Key, port, state.heap(), after));
           }));
}

Value input_port_on(std::string bytes, Content content, Heap heap) {
  Ref<Port> port = make<Port>(input, content, std::nullopt, heap);
  port->set_buffer(heap, {make<Bytes>(std::move(bytes)), 0, true});
  return port;
}

Value open_input_string(Call& call) {
  return input_port_on(to_utf8(call.heap.text(call.get<String>(0))), Content::text, call.heap);
}

Value open_input_bytevector(Call& call) {
  return input_port_on(bytes_of(call.get<Bytevector>(0), call.heap), Content::bytes, call.heap);
}

template <Content Held>
Value open_output_in_memory(Call& call) {
  return make<Port>(output, Held, std::nullopt, call.heap);
}

std::string accumulated(const Call& call, Content content, std::string_view noun) {
  const Port* port = call[0].object<Port>();
  if (port == nullptr || port->direction() != output || port->content() != content || port->device()) {
    call.expected(noun, call[0]);
  }
  return port->accumulated(call.heap);
}

bool is_closed(const Call& call) {
  return call[0].object<Port>() != nullptr && !call[0].object<Port>()->is_open(call.heap);
}

// The console may have one port for several purposes.
bool may_be_the_output_port(const Call& call) {
  const Port* port = call[0].object<Port>();
  return port != nullptr && port->device() &&
         (port->device()->channel == Channel::standard_error || port->device()->channel == Channel::standard_input);
}

Value get_output_string(Call& call) {
  return string_of(accumulated(call, Content::text, "a port made by open-output-string"), call.heap);
}

Value get_output_bytevector(Call& call) {
  return bytevector_of(accumulated(call, Content::bytes, "a port made by open-output-bytevector"), call.heap);
}

constexpr std::string_view port_section = "6.13.1";

// The first rows are in the order of ParameterKey.
constexpr auto port_rows = std::to_array<Primitive>({
    {"current-input-port", port_section, base_and_r5rs, exactly(0), current<ParameterKey::input_port>},
    {"current-output-port", port_section, base_and_r5rs, exactly(0), current<ParameterKey::output_port>},
    {"current-error-port", port_section, Library::base, exactly(0), current<ParameterKey::error_port>},
    {"call-with-port", port_section, Library::base, exactly(2), call_with_port},
    {"call-with-input-file", port_section, file_and_r5rs, exactly(2), call_with_file<input>, signals_file_error},
    {"call-with-output-file", port_section, file_and_r5rs, exactly(2), call_with_file<output>, signals_file_error},
    {"input-port?", port_section, base_and_r5rs, exactly(1), has_direction<input>,
     marks::active_test.open_if(has_other_direction<input>)},
    {"output-port?", port_section, base_and_r5rs, exactly(1), has_direction<output>,
     marks::active_test.open_if(has_other_direction<output>)},
    {"textual-port?", port_section, Library::base, exactly(1), has_content<Content::text>,
     marks::active_test.open_if(has_other_content<Content::text>)},
    {"binary-port?", port_section, Library::base, exactly(1), has_content<Content::bytes>,
     marks::active_test.open_if(has_other_content<Content::bytes>)},
    {"port?", port_section, Library::base, exactly(1), is_port, marks::type_test},
    {"input-port-open?", port_section, Library::base, exactly(1), is_open<input>,
     marks::active_test.failing_if(has_other_direction<input>)},
    {"output-port-open?", port_section, Library::base, exactly(1), is_open<output>,
     marks::active_test.failing_if(has_other_direction<output>)},
    {"with-input-from-file", port_section, file_and_r5rs, exactly(2), with_file<input, ParameterKey::input_port>,
     signals_file_error},
    {"with-output-to-file", port_section, file_and_r5rs, exactly(2), with_file<output, ParameterKey::output_port>,
     signals_file_error},
    {"open-input-file", port_section, file_and_r5rs, exactly(1), open<input, Content::text>, signals_file_error},
    {"open-binary-input-file", port_section, Library::file, exactly(1), open<input, Content::bytes>,
     signals_file_error},
    {"open-output-file", port_section, file_and_r5rs, exactly(1), open<output, Content::text>, signals_file_error},
    {"open-binary-output-file", port_section, Library::file, exactly(1), open<output, Content::bytes>,
     signals_file_error},
    {"close-port", port_section, Library::base, exactly(1), close_port, no_result.failing_if(may_be_the_output_port)},
    {"close-input-port", port_section, base_and_r5rs, exactly(1), close_directed<input>,
     no_result.failing_if(may_be_the_output_port)},
    {"close-output-port", port_section, base_and_r5rs, exactly(1), close_directed<output>,
     no_result.failing_if(may_be_the_output_port)},
    {"open-input-string", port_section, Library::base, exactly(1), open_input_string,
     marks::active.that(marks::Care::opens_text)},
    {"open-output-string", port_section, Library::base, exactly(0), open_output_in_memory<Content::text>},
    {"get-output-string", port_section, Library::base, exactly(1), get_output_string,
     marks::active.that(marks::Care::gives_text).failing_if(is_closed)},
    {"open-input-bytevector", port_section, Library::base, exactly(1), open_input_bytevector,
     marks::active.that(marks::Care::opens_text)},
    {"open-output-bytevector", port_section, Library::base, exactly(0), open_output_in_memory<Content::bytes>},
    {"get-output-bytevector", port_section, Library::base, exactly(1), get_output_bytevector,
     marks::active.failing_if(is_closed).that(marks::Care::may_share)},
});

}  // namespace

Primitives port_primitives() { return port_rows; }

}  // namespace io

std::optional<ParameterKey> port_parameter_key(const Procedure& procedure) {
  const auto* row = dynamic_cast<const PrimitiveProcedure*>(&procedure);
  for (const ParameterKey key : {ParameterKey::input_port, ParameterKey::output_port, ParameterKey::error_port}) {
    if (row != nullptr && &row->primitive() == &io::port_rows.at(static_cast<std::size_t>(key))) return key;
  }
  return std::nullopt;
}

}  // namespace denote
