#include "reference/oracle.h"

#include <dlfcn.h>

#include <stdexcept>

namespace mpngcd::test {

Oracle::Oracle(const std::string& path)
    : Routines{}, handle_(dlmopen(LM_ID_NEWLM, path.c_str(), RTLD_NOW)) {
  if (handle_ == nullptr) throw std::runtime_error(dlerror());
#define MPNGCD_LOAD(name) name = find<decltype(mpngcd_##name)>("__gmpn_" #name);
  MPNGCD_COMMON_ROUTINES(MPNGCD_LOAD)
#undef MPNGCD_LOAD
}

std::string Oracle::version() const { return *static_cast<const char**>(address("__gmp_version")); }

void* Oracle::address(const char* symbol) const {
  void* found = dlsym(handle_, symbol);
  if (found == nullptr) throw std::runtime_error(dlerror());
  return found;
}

const Oracle& gmp() {
  static const Oracle oracle(kSystemGmp);
  return oracle;
}

}  // namespace mpngcd::test
