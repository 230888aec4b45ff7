// With the mpz layer, this is what `mpngcd run` preloads beside the core library.
#include "mpngcd.h"
#include "tools/redirect.h"
#include "tools/remember/module.h"

// Null without --remember.
#pragma weak mpngcd_remembering_gcd
#pragma weak mpngcd_remembering_factors

namespace mpngcd::tools {

template <auto kFunction>
constexpr auto kWithCalls =
    [](const Gmp& gmp, auto... given) { return kFunction(given..., gmp.calls); };

Functions replacements(int copy) {
#define MPNGCD_FROM_CORE(name) reinterpret_cast<Address>(mpngcd_##name),
#define MPNGCD_FROM_LAYER(Result, name, parameters, arguments) \
  bound_to<kWithCalls<mpz::name>>(copy, static_cast<decltype(::name)*>(nullptr)),
  Functions functions = {MPNGCD_MPN_REPLACED(MPNGCD_FROM_CORE) MPNGCD_MPZ_LAYER(MPNGCD_FROM_LAYER)};
  if (&mpngcd_remembering_gcd != nullptr) {
    functions[routine_of("__gmpn_gcd")] = reinterpret_cast<Address>(mpngcd_remembering_gcd);
    copies[copy].calls.find_factors = mpngcd_remembering_factors;
  }
  return functions;
}

}  // namespace mpngcd::tools
