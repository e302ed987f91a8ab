// Writing a file so that a crash or a full disk leaves either the old one or the new one.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string_view>

namespace denote::differential {

inline constexpr mode_t mode_by_umask = 0666;

// Throws Failure.
void replace_file(const std::filesystem::path& path, std::string_view text);

}  // namespace denote::differential
