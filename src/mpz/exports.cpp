// libmpngcd_mpz: the layer under GMP's names, for the GMP that it is linked to.
#include "mpz/layer.h"

#define MPNGCD_ADDRESS(name) name,
constexpr mpngcd::mpz::GmpCalls kLinkedGmp = {MPNGCD_GMP_CALLS(MPNGCD_ADDRESS)};

#define MPNGCD_EXPORT(Result, name, parameters, arguments)           \
  extern "C" [[gnu::visibility("default")]] Result name parameters { \
    return mpngcd::mpz::name(MPNGCD_BARE arguments, kLinkedGmp);     \
  }
MPNGCD_MPZ_LAYER(MPNGCD_EXPORT)
