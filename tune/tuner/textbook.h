// The classical gcd algorithms, to race beside ours and to measure the classical figures on.
#pragma once

#include <span>

#include "limb/limb.h"

namespace mpngcd::tune {

struct TextbookGcd {
  const char* name;
  // Both operands are odd.
  Limb (*gcd)(Limb a, Limb b);
  // The turns that the main loop takes on them.
  Size (*iterations)(Limb a, Limb b);
};

std::span<const TextbookGcd> textbook_gcds();

// Lehmer's algorithm on single digits, as in Knuth's Algorithm 4.5.2L. The operands have n limbs
// each, are nonzero and are destroyed. Writes the gcd to g and returns its size.
Size classical_lehmer(Limb* g, Limb* a, Limb* b, Size n);

}  // namespace mpngcd::tune
