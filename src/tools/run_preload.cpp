// With the mpz layer, this is what `mpngcd run` preloads beside the core library.
#include "tools/loaded_gmp.h"

#define MPNGCD_CALL(name, ...) mpngcd::mpz::name(__VA_ARGS__, mpngcd::tools::served_gmp())
#define MPNGCD_THROUGH_LAYER(...) MPNGCD_INTERPOSE(MPNGCD_CALL, __VA_ARGS__)
MPNGCD_MPZ_LAYER(MPNGCD_THROUGH_LAYER)
