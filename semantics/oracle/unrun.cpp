#include "semantics/oracle/unrun.hpp"

#include "semantics/base/monitor.hpp"
#include "semantics/host/sandbox_host.hpp"
#include "semantics/program/program.hpp"
#include "semantics/text/tokens.hpp"

namespace denote::oracle {

namespace {

class Proofreader final : public Monitor, public Host {
 public:
  explicit Proofreader(const Proof& proof) : proof_(proof), sandbox_(proof.sources) {}

  void read(Location /*alpha*/) override {}
  void write(Location /*alpha*/) override {}
  void allocate(Location /*first*/, std::uint32_t /*count*/) override {}

  [[nodiscard]] Value standard_procedure(std::size_t /*index*/) const override { return {}; }
  Value instrument(const Value& pure, Origin /*near*/, Id /*top_level*/, State& /*state*/) override { return pure; }
  void went_wrong(const Error& /*error*/, View /*view*/) override {}
  void tolerated(Origin origin, std::string_view section, std::string_view message) override {
    proof_.findings.add_reason(Verdict::is_an_error, origin, section, std::string(message));
  }
  void depended(Origin /*origin*/, std::string_view /*section*/, std::string_view /*message*/) override {}
  void has_read(const Value& atom, Origin site, View view) override { proof_.reliances.note_atom(atom, site, view); }
  void names(Id name, Origin site, const Global& global) override {
    if (global.is_built_in) proof_.reliances.note_name(name, site);
  }

  Value serve(const Question& question, Heap heap) override {
    const std::optional<FileSystem::Reply> reply = files_.serve(question, proof_.originals);
    return reply ? reply->value : sandbox_.serve(question, heap);
  }

 private:
  const Proof& proof_;
  FileSystem files_;
  SandboxHost sandbox_;  // for the clock and the like
};

}  // namespace

std::uint64_t judge_whole_text(const Ref<Bytes>& source, const Options& options, const Proof& proof) {
  Proofreader proofreader(proof);
  Findings& findings = proof.findings;
  const Outcome outcome = expand_watched(source, options, proofreader, &proofreader);
  if (!outcome.error) return outcome.steps;
  const Error& error = *outcome.error;
  const bool is_script = textual::first_keyword(textual::tokenise(source->data())) != "import";
  if (error.kind == ErrorKind::read_error ||
      (error.kind == ErrorKind::syntax_error && !(is_script && proof.has_evaluated))) {
    findings.add_error(error, outcome.sigma);
  } else {
    findings.add_reason(Verdict::unknown, site_of(error), {},
                        "the text after the program's end cannot be expanded: " + message_of(error, outcome.sigma));
  }
  return outcome.steps;
}

}  // namespace denote::oracle
