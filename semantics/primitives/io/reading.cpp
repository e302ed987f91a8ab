#include "semantics/primitives/io/reading.hpp"

#include "semantics/text/unicode.hpp"

namespace denote::io {

namespace {

// Bytes from the host that are not yet in the port's buffer.
struct Gathered {
  List<Ref<Bytes>> pieces = {};  // newest first
  std::size_t size = 0;

  void trace(Tracer& tracer) const { tracer(pieces); }
};

Channel channel_of(const Reading& reading) { return reading.port->device()->channel; }

void check_reply(const Reading& reading, const Value& reply) {
  check_granted(reading.caller, reply, "read from", reading.port->device()->name);
}

Gathered with_reply(const Reading& reading, const Gathered& gathered, const Value& reply) {
  check_reply(reading, reply);
  const Bytes* bytes = reply.object<Bytes>();
  return {{Ref(bytes), gathered.pieces}, gathered.size + bytes->data().size()};
}

bool has_ended(const Gathered& gathered) { return gathered.pieces.first()->data().empty(); }

void extend_buffer(const Port& port, const Gathered& gathered, Heap heap) {
  const Buffer old = port.buffer(heap);
  memory::require(old.unread().size() + gathered.size);
  std::string bytes(old.unread());
  for (const Ref<Bytes>& piece : gathered.pieces.reversed()) bytes += piece->data();
  const bool is_marked =
      old.bytes->data().empty() && port.content() == Content::text && bytes.starts_with(utf8_byte_order_mark);
  port.set_buffer(heap,
                  {make<Bytes>(std::move(bytes)), is_marked ? utf8_byte_order_mark.size() : 0, has_ended(gathered)});
}

Answer try_again(const Reading& reading, const Gathered& gathered, State& state, const Cont& kappa) {
  extend_buffer(*reading.port, gathered, state.heap());
  return pursue(reading, state, kappa);
}

Answer gather(const Reading& reading, const Gathered& gathered, State& state, const Cont& kappa);

// Waiting could hang a console whose user has already typed enough.
Answer gather_if_ready(const Reading& reading, const Gathered& gathered, State& state, const Cont& kappa) {
  return state.ask(request::Ready{channel_of(reading)},
                   then(captures(reading, gathered, kappa), [](const Reading& reading, const Gathered& gathered,
                                                               const Cont& kappa, const Value& ready, State& state) {
                     check_reply(reading, ready);
                     return (ready.is_true() ? gather : try_again)(reading, gathered, state, kappa);
                   }));
}

// Doubling the unread bytes between attempts keeps the total work linear.
Answer gather(const Reading& reading, const Gathered& gathered, State& state, const Cont& kappa) {
  return state.ask(
      request::Read{channel_of(reading)},
      then(captures(reading, gathered, kappa),
           [](const Reading& reading, const Gathered& earlier, const Cont& kappa, const Value& reply, State& state) {
             const Gathered all = with_reply(reading, earlier, reply);
             const bool enough = has_ended(all) || all.size >= reading.port->buffer(state.sigma).unread().size();
             return (enough ? try_again : gather_if_ready)(reading, all, state, kappa);
           }));
}

std::optional<Value> attempt(const Reading& reading, State& state) {
  return reading.attempt(reading, reading.port->buffer(state.sigma), state.heap());
}

// Bytes that are ready may be only part of a character.
Answer read_and_probe(const Reading& reading, State& state, const Cont& kappa) {
  return state.ask(
      request::Read{channel_of(reading)},
      then(captures(reading, kappa), [](const Reading& reading, const Cont& kappa, const Value& reply, State& state) {
        extend_buffer(*reading.port, with_reply(reading, {}, reply), state.heap());
        return probe(reading, state, kappa);
      }));
}

}  // namespace

Answer pursue(const Reading& reading, State& state, const Cont& kappa) {
  if (std::optional<Value> result = attempt(reading, state)) return state.give(kappa, std::move(*result));
  return gather(reading, {}, state, kappa);
}

Answer probe(const Reading& reading, State& state, const Cont& kappa) {
  if (attempt(reading, state)) return state.give(kappa, Boolean{true});
  return state.ask(
      request::Ready{channel_of(reading)},
      then(captures(reading, kappa), [](const Reading& reading, const Cont& kappa, const Value& ready, State& state) {
        check_reply(reading, ready);
        return ready.is_true() ? read_and_probe(reading, state, kappa) : state.give(kappa, ready);
      }));
}

}  // namespace denote::io
