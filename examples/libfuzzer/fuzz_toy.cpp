// Tests the toy evaluator of ../cpp with libFuzzer, which mutates and shrinks bytes that denote turns into programs.
// Setting the environment variable TOY_MENDED switches the toy's bug off.
#include <denote.h>

#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <set>
#include <stdexcept>
#include <string>

#include "../cpp/toy.hpp"

namespace {

using Json = nlohmann::json;

// The features that the toy lacks, and those of its missing names that programs use most.
const Json without = Json::parse(R"([
  "bignums", "ratios", "floats", "complex", "unicode", "macros",
  "define", "let*", "letrec", "do", "cond", "case", "quasiquote", "delay", "eval", "apply", "map", "for-each",
  "call-with-current-continuation", "call-with-values", "dynamic-wind", "*", "=", "<", ">", "eq?", "vector"
])");

std::string hexadecimal(const std::uint8_t* bytes, std::size_t size) {
  constexpr const char* digits = "0123456789abcdef";
  std::string text;
  for (std::size_t index = 0; index < size; ++index) text += {digits[bytes[index] / 16], digits[bytes[index] % 16]};
  return text;
}

Json generate(const std::string& choices) {
  const Json request{{"op", "generate"}, {"profile", "r5rs"}, {"choices", choices}, {"without", without}};
  const std::unique_ptr<char, decltype(&denote_free)> text(denote_request(request.dump().c_str()), denote_free);
  if (!text) throw std::bad_alloc();
  Json reply = Json::parse(text.get());
  if (reply["ok"] != true) throw std::runtime_error(text.get());
  return reply;
}

struct Tally {
  std::set<std::size_t> run;  // hashes of programs
  std::set<std::size_t> skipped;
  ~Tally() { std::cerr << run.size() << " distinct programs run, " << skipped.size() << " skipped\n"; }
} tally;

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const toy::Bug bug = std::getenv("TOY_MENDED") != nullptr ? toy::Bug::none : toy::Bug::or_evaluates_twice;
  const Json reply = generate(hexadecimal(data, size));
  const std::string program = reply["program"];
  const std::string output = reply["output"];
  const std::optional<std::string> printed = toy::run(program, bug);
  (printed ? tally.run : tally.skipped).insert(std::hash<std::string>()(program));
  if (!printed || *printed == output) return 0;
  std::cerr << program << "must print: " << output << "but printed: " << *printed;
  std::abort();
}
