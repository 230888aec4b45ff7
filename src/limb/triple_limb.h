#pragma once

#include "limb/limb.h"

namespace mpngcd {

// A sum of a few products.
struct TripleLimb {
  Limb limbs[3];

  void add_product(Limb a, Limb b) {
    const DoubleLimb product = wide_product(a, b);
#ifdef __x86_64__  // Compilers break this chain of carries into several.
    asm("add %3, %0; adc %4, %1; adc $0, %2"
        : "+&r"(limbs[0]), "+&r"(limbs[1]), "+r"(limbs[2])
        : "r"(low(product)), "r"(high(product))
        : "cc");
#elif defined(__aarch64__)
    asm("adds %0, %0, %3; adcs %1, %1, %4; adc %2, %2, xzr"
        : "+&r"(limbs[0]), "+&r"(limbs[1]), "+r"(limbs[2])
        : "r"(low(product)), "r"(high(product))
        : "cc");
#else
    const DoubleLimb sum = join(limbs[1], limbs[0]) + product;
    *this = {{low(sum), high(sum), limbs[2] + Limb{sum < product}}};
#endif
  }
};

}  // namespace mpngcd
