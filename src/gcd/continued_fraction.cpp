// Half-gcd finds its first steps from the top limbs, before it multiplies anything long. The terms
// leave from there, so the first few cost little more than a copy of the operands.
#include "gcd/continued_fraction.h"

#include <algorithm>
#include <utility>

#include "arith/divide.h"
#include "engine/reduce.h"

namespace mpngcd {
namespace {

// Returns the magnitude of the floor of the fraction, in q, and leaves in the b.n limbs of `rest`
// the numerator of what is above it. Each array has a limb more than the longer operand.
Number whole_part(Workspace& workspace, Limb* q, Limb* rest, Number a, Number b, bool negative) {
  const Size n = std::max(a.n, b.n);
  const Size qn = n - b.n + 1;
  copy_padded(rest, n, a);
  divide(workspace, q, rest, n, b);
  q[qn] = 0;
  if (negative && normalized_size(rest, b.n) > 0) {
    workspace.kernels().sub_n(rest, b.limbs, rest, b.n);
    increment(q, qn + 1, 1);
  }
  return normalized(q, qn + 1);
}

// x is the operand that the last step took from. The quotient of that step may not be whole yet.
void finish_on_limbs(QuotientStream& quotients, Limb x, Limb y) {
  for (bool from_a = quotients.takes_from_a(); x != 0 && y != 0; from_a = !from_a) {
    const Limb q = x / y;
    if (q != 0) quotients.add(from_a, {&q, 1});
    x = std::exchange(y, x % y);
  }
}

}  // namespace

bool continued_fraction(Workspace& workspace, Number a, Number b, bool negative, TermSink sink) {
  const Size room = std::max(a.n, b.n) + 1;
  const Scratch memory(workspace, std::int64_t{2} * room + b.n);
  Limb* term = memory.limbs();
  Pair operands = {term + 2 * room, term + room, b.n};
  const Number first = whole_part(workspace, term, operands.b, a, b, negative);
  copy(operands.a, b.limbs, b.n);
  if (sink.take(sink.context, first.limbs, 1, first.n) == 0) return false;
  if (normalized_size(operands.b, b.n) == 0) return true;

  QuotientStream quotients(sink, term);
  Record record;
  record.quotients = &quotients;
  reduce(workspace, operands, {.size = 1}, record);
  if (quotients.is_stopped()) return false;
  if (operands.n == 1) {
    if (!quotients.takes_from_a()) std::swap(operands.a, operands.b);
    finish_on_limbs(quotients, operands.a[0], operands.b[0]);
  }
  quotients.end_quotient();
  return !quotients.is_stopped();
}

}  // namespace mpngcd
