#include "reference/oracle.h"

#include <dlfcn.h>

#include <stdexcept>

namespace mpngcd::test {

Oracle::Oracle(const std::string& path) : Routines{} { open(LM_ID_NEWLM, path); }

void Oracle::load(const std::string& path) {
  Lmid_t space = 0;
  if (dlinfo(handles_.front(), RTLD_DI_LMID, &space) != 0) throw std::runtime_error(dlerror());
  open(space, path);
}

void Oracle::open(long space, const std::string& path) {
  // The sanitizers forbid RTLD_DEEPBIND, and the first library has no use for it.
  void* handle = dlmopen(space, path.c_str(), RTLD_NOW | (handles_.empty() ? 0 : RTLD_DEEPBIND));
  if (handle == nullptr) throw std::runtime_error(dlerror());
  handles_.insert(handles_.begin(), handle);
#define MPNGCD_LOAD(name) name = find<decltype(mpngcd_##name)>("__gmpn_" #name);
  MPNGCD_COMMON_ROUTINES(MPNGCD_LOAD)
#undef MPNGCD_LOAD
}

std::string Oracle::version() const { return *static_cast<const char**>(address("__gmp_version")); }

void* Oracle::lookup(const char* symbol) const {
  for (void* handle : handles_) {
    if (void* found = dlsym(handle, symbol)) return found;
  }
  return nullptr;
}

void* Oracle::address(const char* symbol) const {
  void* found = lookup(symbol);
  if (found == nullptr) throw std::runtime_error(std::string("no symbol ") + symbol);
  return found;
}

const Oracle& gmp() {
  static const Oracle oracle(kSystemGmp);
  return oracle;
}

}  // namespace mpngcd::test
