#include "tools/command/binutils.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iterator>
#include <sstream>

namespace mpngcd::tools {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> words_of(const std::string& line) {
  std::istringstream words(line);
  return {std::istream_iterator<std::string>(words), {}};
}

// A row of readelf's table is: number, value, size, type, binding, visibility, on some
// architectures a remark, section, name.
void add_symbol(Member& member, const std::vector<std::string>& row) {
  if (row.size() < 8 || (row[4] != "GLOBAL" && row[4] != "WEAK")) return;
  const Symbol symbol = {.name = row.back(),
                         .offset = std::stoul(row[1], nullptr, 16),
                         .section = row[row.size() - 2],
                         .is_weak = row[4] == "WEAK"};
  (symbol.section == "UND" ? member.undefined : member.defined).push_back(symbol);
}

bool is_ignored(int number) {
  struct sigaction action = {};
  sigaction(number, nullptr, &action);
  return action.sa_handler == SIG_IGN;
}

}  // namespace

Definition find_definition(const Members& members, const std::string& name) {
  for (const Member& member : members) {
    for (const Symbol& symbol : member.defined) {
      if (symbol.name == name) return {&member, &symbol};
    }
  }
  return {};
}

Binutils::Binutils() {
  setenv("LC_ALL", "C", 1);
  std::signal(SIGCHLD, SIG_DFL);  // If it were ignored, children would leave no status.
  std::signal(SIGXFSZ, SIG_IGN);  // Let the write fail instead.
  sigemptyset(&held_);
  for (const int number : {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM}) {
    if (!is_ignored(number)) sigaddset(&held_, number);
  }

  const char* variable = std::getenv("TMPDIR");
  const fs::path parent =
      fs::absolute(variable != nullptr && *variable != '\0' ? variable : "/tmp");
  std::string name = parent / "mpngcd-XXXXXX";
  sigprocmask(SIG_BLOCK, &held_, &original_mask_);
  if (mkdtemp(name.data()) == nullptr) {
    const std::string cause = std::strerror(errno);
    sigprocmask(SIG_SETMASK, &original_mask_, nullptr);
    throw std::runtime_error("cannot make a directory in " + parent.string() + ": " + cause);
  }
  directory_ = name;
}

Binutils::~Binutils() {
  std::error_code ignored;
  fs::remove_all(directory_, ignored);
  sigprocmask(SIG_SETMASK, &original_mask_, nullptr);
}

int Binutils::wait_for(pid_t child) const {
  for (int status = 0;;) {
    const int number = sigwaitinfo(&held_, nullptr);
    if (number > 0 && number != SIGCHLD) {
      kill(child, SIGKILL);
      waitpid(child, nullptr, 0);
      raise(number);
      throw std::runtime_error("interrupted");
    }
    if (waitpid(child, &status, WNOHANG) == child) return status;
  }
}

std::string Binutils::run(std::vector<std::string> command) const {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  const fs::path output = temporary("output");
  const fs::path errors = temporary("errors");
  constexpr int kAfresh = O_WRONLY | O_CREAT | O_TRUNC;
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, output.c_str(), kAfresh, 0600);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, errors.c_str(), kAfresh, 0600);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &original_mask_);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &files, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) {
    throw std::runtime_error("cannot run " + command[0] + ": " + std::strerror(error) +
                             ". Install binutils (Debian: apt install binutils)");
  }

  const int status = wait_for(child);
  const std::string complaint = read_file(errors);
  // readelf ends with 0 even if a member is cut short.
  if (status == 0 && complaint.find("readelf: Error:") == std::string::npos)
    return read_file(output);
  throw ToolError(complaint.empty() ? command[0] + " failed"
                                    : complaint.substr(0, complaint.find('\n')));
}

// Unlike nm, readelf reads any architecture, and does not take code for link-time optimisation for
// machine code.
Members Binutils::members_of(const fs::path& archive) const {
  std::istringstream lines(run({"readelf", "--wide", "--file-header", "--syms", archive}));
  Members members;
  std::string byte_order;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("File: ")) members.emplace_back();
    const std::vector<std::string> words = words_of(line);
    if (members.empty() || words.empty()) continue;
    Member& member = members.back();
    if (member.name.empty()) {  // The archive's path, which may span lines, and then "(NAME)".
      const std::size_t open = line.rfind('(');
      if (open != std::string::npos && line.ends_with(')'))
        member.name = line.substr(open + 1, line.size() - open - 2);
    } else if (words[0] == "Class:") {
      member.bits = words.back() == "ELF64" ? 64 : 32;
    } else if (words[0] == "Data:") {
      byte_order = line.ends_with("big endian") ? "big-endian" : "little-endian";
    } else if (words[0] == "Machine:" && words.size() > 1) {
      member.architecture = line.substr(line.find(words[1], line.find(':'))) + " (" +
                            std::to_string(member.bits) + "-bit, " + byte_order + ")";
    } else {
      add_symbol(member, words);
    }
  }
  return members;
}

std::string Binutils::bytes_at(const fs::path& object, const Symbol& symbol) const {
  // A row is "  0xADDRESS ", four groups of eight digits, and the same as text.
  constexpr std::size_t kFirstColumn = 13;
  constexpr std::size_t kColumns = 36;
  std::istringstream lines(run({"readelf", "--hex-dump=" + symbol.section, object}));
  std::string bytes;
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("  0x") || line.size() < kFirstColumn) continue;
    for (const std::string& group : words_of(line.substr(kFirstColumn, kColumns))) {
      for (std::size_t i = 0; i < group.size(); i += 2)
        bytes += static_cast<char>(std::stoi(group.substr(i, 2), nullptr, 16));
    }
  }
  return bytes.erase(0, symbol.offset);
}

std::string read_file(const fs::path& file) {
  std::ifstream stream(file, std::ios::binary);
  const std::uintmax_t size = stream ? fs::file_size(file) : 0;
  std::string bytes;
  if (size > bytes.max_size()) throw std::runtime_error(file.string() + " is too large to read");
  bytes.resize(static_cast<size_t>(size));
  if (!stream.read(bytes.data(), std::ssize(bytes)))
    throw std::runtime_error("cannot read " + file.string() + ": " + std::strerror(errno));
  return bytes;
}

void write_file(const fs::path& file, const std::string& bytes) {
  std::ofstream stream(file, std::ios::binary);
  if (!stream.write(bytes.data(), std::ssize(bytes)).flush())
    throw std::runtime_error("cannot write " + file.string() + ": " + std::strerror(errno));
}

}  // namespace mpngcd::tools
