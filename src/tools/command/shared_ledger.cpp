#include "tools/command/shared_ledger.h"

#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <system_error>

namespace mpngcd::tools {
namespace {

namespace fs = std::filesystem;

// The current directory, unless that is deleted or read-only.
fs::path directory_for_mismatches() {
  std::error_code error;
  fs::path directory = fs::current_path(error);
  if (error || access(".", W_OK) != 0) directory = fs::temp_directory_path(error);
  return error ? "/tmp" : directory;
}

Ledger* create_ledger() {
  const int file = memfd_create(kLedgerName, MFD_CLOEXEC);
  void* memory = MAP_FAILED;
  if (file >= 0 && ftruncate(file, sizeof(Ledger)) == 0)
    memory = mmap(nullptr, sizeof(Ledger), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (memory == MAP_FAILED)
    throw std::system_error(errno, std::generic_category(), "cannot create the ledger");
  const fs::path self = fs::canonical("/proc/self");
  setenv(kLedgerVariable, (self / "fd" / std::to_string(file)).c_str(), 1);
  return static_cast<Ledger*>(memory);
}

// A sandbox may forbid sockets. That costs only a note in the report.
int create_doorbell() {
  const int bell = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
  sockaddr_un address = {AF_UNIX, {}};
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof address;
  // Given no name, the kernel picks one.
  if (bell >= 0 && bind(bell, generic, sizeof address.sun_family) == 0 &&
      getsockname(bell, generic, &size) == 0) {
    setenv(kDoorbellVariable, address.sun_path + 1, 1);
  }
  return bell;
}

}  // namespace

SharedLedger::SharedLedger() : ledger_(create_ledger()), doorbell_(create_doorbell()) {
  const std::string path =
      directory_for_mismatches() / ("mpngcd-mismatches-" + std::to_string(getpid()) + ".txt");
  path.copy(ledger_->mismatch_path, sizeof ledger_->mismatch_path - 1);
}

bool SharedLedger::missed_a_process() const {
  char unused = 0;
  return recv(doorbell_, &unused, 1, MSG_PEEK) >= 0;
}

}  // namespace mpngcd::tools
