// Two gcds at once, as a product of fractions needs them.
#pragma GCC visibility push(default)
#include "mpngcd.h"
#pragma GCC visibility pop

#include "cpu/dispatch.h"
#include "gcd/gcd.h"

using namespace mpngcd;

namespace {

Limb odd_part(Limb x) { return x >> trailing_zeros(x); }

bool is_lopsided(const Parameters& parameters, Limb a, Limb b) {
  const Limb smaller = select_below(a, b, a, b);
  return smaller == 0 || parameters.worth_dividing(a ^ b ^ smaller, smaller);
}

[[gnu::noinline]] mpngcd_double_limb_t one_by_one(const Tier& tier, Limb a, Limb b, Limb c,
                                                  Limb d) {
  return {gcd_of_limbs(tier, a, b), gcd_of_limbs(tier, c, d)};
}

}  // namespace

mpngcd_double_limb_t mpngcd_gcd_pair(Limb a, Limb b, Limb c, Limb d) {
  const Tier& tier = active_tier();
  if (is_lopsided(tier.parameters, a, b) || is_lopsided(tier.parameters, c, d))
    return one_by_one(tier, a, b, c, d);
  const mpngcd_double_limb_t odd =
      tier.kernels.gcd_11_pair(odd_part(a), odd_part(b), odd_part(c), odd_part(d));
  return {odd.d0 << trailing_zeros(a | b), odd.d1 << trailing_zeros(c | d)};
}
