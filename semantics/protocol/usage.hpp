// What the command line and the requests have in common: statuses, complaints, and the reading of quantities.
#pragma once

#include <cstdint>
#include <string>

namespace denote {
struct Outcome;
}

namespace denote::protocol {

// The exit status. A program that calls `exit` may give any other.
enum class Status : int { fine = 0, went_wrong = 1, bad_usage = 2, limit = 3, internal_fault = 70 };

// Thrown for a command line or a request that cannot be carried out, or a file that cannot be read.
struct UsageError {
  std::string message;
};

[[nodiscard]] Status status_of(const Outcome& outcome);

// Both throw UsageError. A size is a number of bytes, with K, M or G after it if wanted.
[[nodiscard]] std::uint64_t parse_count(const std::string& option, const std::string& text);
[[nodiscard]] std::uint64_t parse_size(const std::string& option, const std::string& text);

// Throws UsageError unless it is a feature or a standard name.
void require_feature_or_name(const std::string& name);

}  // namespace denote::protocol
