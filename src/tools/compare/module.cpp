#include "tools/compare/module.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

namespace mpngcd::tools {
namespace {

Ledger* map_ledger() {
  const char* path = std::getenv(kLedgerVariable);
  // If the command has ended, its process number may be another's, and the file anything.
  char target[64] = {};
  if (path == nullptr || readlink(path, target, sizeof target - 1) < 0 ||
      std::strstr(target, kLedgerName) == nullptr) {
    return nullptr;
  }
  const int file = open(path, O_RDWR | O_CLOEXEC);
  if (file < 0) return nullptr;
  void* memory = MAP_FAILED;
  if (lseek(file, 0, SEEK_END) == sizeof(Ledger))
    memory = mmap(nullptr, sizeof(Ledger), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  close(file);
  return memory == MAP_FAILED ? nullptr : static_cast<Ledger*>(memory);
}

void ring_doorbell() {
  const char* name = std::getenv(kDoorbellVariable);
  sockaddr_un address = {AF_UNIX, {}};
  if (name == nullptr || std::strlen(name) >= sizeof address.sun_path) return;
  std::memcpy(address.sun_path + 1, name, std::strlen(name));
  const int bell = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
  if (bell < 0) return;
  sendto(bell, "!", 1, MSG_NOSIGNAL, reinterpret_cast<const sockaddr*>(&address),
         static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + 1 + std::strlen(name)));
  close(bell);
}

// Done at the start, before the program can change its user or its environment; and whenever a GMP
// is loaded, which may be sooner.
[[gnu::constructor]] void join_command() {
  const int callers_errno = errno;
  if (ledger == nullptr) ledger = map_ledger();
  if (copies[0].allocator != 0 && ledger == nullptr) ring_doorbell();
  if (copies[0].allocator != 0 && ledger != nullptr) {
    for_each_loaded_object([](const LoadedObject& object) {
      if (object.find("__gmpn_gcd") != 0 && object.find("__gmp_allocate_func") == 0)
        ++ledger->replaced_already;
    });
  }
  errno = callers_errno;
}

}  // namespace

Functions replacements(int copy) {
  join_command();
  gmp_sides[copy].locate(copies[copy].allocator);
  inner_callers.clear();  // They may have been in a GMP that is gone.
  Functions functions = {};
  add_mpn_replacements(copy, functions);
  add_layer_replacements(copy, functions);
  return functions;
}

}  // namespace mpngcd::tools
