#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

namespace mpngcd::tools {

// Why `mpngcd merge` will not take, or will not replace, a file. The reason continues its name.
struct Refusal : std::runtime_error {
  Refusal(const std::filesystem::path& file, const std::string& reason)
      : std::runtime_error(file.string() + ' ' + reason) {}
};

}  // namespace mpngcd::tools
