// Running the programs of binutils, and reading what they print.
#pragma once

#include <csignal>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

namespace mpngcd::tools {

struct Symbol {
  std::string name;
  unsigned long offset = 0;
  std::string section;  // Its index, as readelf takes it.
  bool is_weak = false;
};

// An object file in an archive, with its global symbols.
struct Member {
  std::string name;
  std::string architecture;  // In words: the machine, the width and the byte order.
  int bits = 0;
  std::vector<Symbol> defined;
  std::vector<Symbol> undefined;
};

using Members = std::vector<Member>;

// The first member that defines a symbol and its definition, or two nulls.
struct Definition {
  const Member* member = nullptr;
  const Symbol* symbol = nullptr;
};
Definition find_definition(const Members& members, const std::string& name);

// A program ran, and failed. This has the first line of its complaint.
struct ToolError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Owns a temporary directory. While it lives, a signal that would end the process is held back: it
// makes run() throw, and arrives once the destructor has removed the directory.
class Binutils {
 public:
  Binutils();
  ~Binutils();
  Binutils(const Binutils&) = delete;
  Binutils& operator=(const Binutils&) = delete;

  // An absolute path in the directory.
  std::filesystem::path temporary(const std::string& name) const { return directory_ / name; }

  // Returns the standard output. Paths must be absolute, lest one be taken for an option.
  std::string run(std::vector<std::string> command) const;

  Members members_of(const std::filesystem::path& archive) const;

  // The bytes of an object file from a symbol to the end of its section.
  std::string bytes_at(const std::filesystem::path& object, const Symbol& symbol) const;

 private:
  int wait_for(pid_t child) const;

  std::filesystem::path directory_;
  sigset_t held_ = {};
  sigset_t original_mask_ = {};
};

// Both throw if they cannot.
std::string read_file(const std::filesystem::path& file);
void write_file(const std::filesystem::path& file, const std::string& bytes);

}  // namespace mpngcd::tools
