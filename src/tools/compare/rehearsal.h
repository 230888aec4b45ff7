// What `mpngcd run --remember` would save and cost. After its race, a call is made once more with
// a memory of the same kind, which has seen the process's earlier calls.
//
// To time that whole call against the race would flatter it, for by then the caches and the branch
// predictor know its operands. So only the memory's own work is timed, and the gcds that it spares.
#pragma once

#include "mpz/factors.h"
#include "tools/redirect.h"

namespace mpngcd::tools {

// For the layer's table of calls.
mpz::FactorFinder rehearse_factors;

// For a call of mpn_gcd, within its Trial.
void rehearse_gcd(const Gmp& gmp, Number x, Number y);

}  // namespace mpngcd::tools
