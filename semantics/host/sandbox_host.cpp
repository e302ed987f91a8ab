#include "semantics/host/sandbox_host.hpp"

#include <filesystem>

#include "semantics/host/source_search.hpp"

namespace denote {

namespace {

constexpr double jiffies_per_second = 1e6;

std::string normal(const std::string& path) { return std::filesystem::path(path).lexically_normal().string(); }

}  // namespace

SandboxHost::SandboxHost(Sources& sources, std::string standard_input)
    : sources_(sources), input_(std::move(standard_input)) {}

SandboxHost::~SandboxHost() { memory::refund(output_.size() + error_output_.size()); }

void SandboxHost::add_file(const std::string& path, std::string contents) {
  files_[normal(path)] = std::move(contents);
}

Value SandboxHost::serve(const Question& question, Heap heap) {
  const Cases replies{
      [&](const request::Write& request) { return write(request); },
      [&](const request::ReadSource& request) { return read_source(request); },
      [&](const request::Read& /*console*/) -> Value { return make<Bytes>(std::exchange(input_, {})); },
      [](const request::Ready& /*console*/) -> Value { return Boolean{true}; },
      [](const request::Flush& /*console*/) -> Value { return Unspecified{}; },
      [](const request::Close& /*console*/) -> Value { return Unspecified{}; },
      [&](const request::CurrentJiffy& /*now*/) -> Value { return Fixnum{++jiffies_}; },
      [&](const request::CurrentSecond& /*now*/) -> Value {
        return Flonum{static_cast<double>(++jiffies_) / jiffies_per_second};
      },
      [&](const request::CommandLine& /*all*/) { return heap.list({heap.string(U"denote", Mutability::constant)}); },
      [](const auto& /*outside*/) -> Value { return make<Refusal>("not available in the sandbox"); },
  };
  return visit(replies, question);
}

Value SandboxHost::write(const request::Write& request) {
  std::string& kept = request.channel == Channel::standard_error ? error_output_ : output_;
  memory::require(request.bytes.size());
  kept += request.bytes;
  memory::charge(request.bytes.size());
  return Unspecified{};
}

Value SandboxHost::read_source(const request::ReadSource& request) {
  for (const std::string& path : candidate_paths(request, sources_, {})) {
    const auto file = files_.find(normal(path));
    if (file != files_.end()) return sources_.add(file->first, file->second);
  }
  return make<Refusal>("no such file in the sandbox");
}

}  // namespace denote
