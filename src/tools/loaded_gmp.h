// Finds a program's GMP from a preloaded library. The preloads do not link GMP: that would force
// the system's copy on programs that bring their own, and load it into every shell and helper.
//
// A process may hold several copies, each with its own allocator, and a copy that is part of some
// other library may lack functions. So the mpz layer serves one copy, the first that it meets and
// only if that is whole. Callers of any other get their own GMP's function.
#pragma once

#include <dlfcn.h>

#include "mpz/gmp_calls.h"
#include "mpz/layer.h"

#define MPNGCD_QUOTE(symbol) #symbol
// Looks up a function of gmp.h in a library; null if it is missing.
#define MPNGCD_FIND(library, name) \
  reinterpret_cast<decltype(::name)*>(dlsym(library, MPNGCD_QUOTE(name)))

#define MPNGCD_EXPORT extern "C" [[gnu::visibility("default")]]

// Defines GMP's name for a function of the layer, as call(name, arguments...).
#define MPNGCD_INTERPOSE(call, Result, name, parameters, arguments)                  \
  MPNGCD_EXPORT Result name parameters {                                             \
    const auto* own = mpngcd::tools::callers_own_gmp(__builtin_return_address(0));   \
    return own == nullptr ? call(name, MPNGCD_BARE arguments) : own->name arguments; \
  }

namespace mpngcd::tools {

// The functions that the mpz layer has, from it or from a GMP.
struct Layer {
#define MPNGCD_FIELD(Result, name, parameters, arguments) decltype(::name)* name;
  MPNGCD_MPZ_LAYER(MPNGCD_FIELD)
#undef MPNGCD_FIELD
};

Layer layer_in(void* library);
mpz::GmpCalls gmp_calls_in(void* library);

// The copy of GMP that the layer serves.
const mpz::GmpCalls& served_gmp();

// Null if the code at this address uses that copy. Otherwise the functions that it would have
// called.
const Layer* callers_own_gmp(const void* caller);

}  // namespace mpngcd::tools
