// The functions of GMP that `mpngcd run` and `compare` replace: the core's, then the mpz layer's.
#pragma once

#include <iterator>

#include "api/routines.h"
#include "mpz/layer.h"

namespace mpngcd::tools {

#define MPNGCD_MPN_SYMBOL(name) "__gmpn_" #name,
#define MPNGCD_LAYER_SYMBOL(Result, name, parameters, arguments) MPNGCD_QUOTE(name),
#define MPNGCD_QUOTE(symbol) #symbol
// A routine is known by its index here.
inline constexpr const char* kSymbols[] = {MPNGCD_MPN_REPLACED(MPNGCD_MPN_SYMBOL)
                                               MPNGCD_MPZ_LAYER(MPNGCD_LAYER_SYMBOL)};
inline constexpr int kRoutineCount = std::size(kSymbols);

// As the manual of GMP has it.
constexpr const char* routine_name(int routine) { return kSymbols[routine] + sizeof "__g" - 1; }

constexpr bool is_in_layer(int routine) { return routine_name(routine)[2] != 'n'; }

}  // namespace mpngcd::tools
