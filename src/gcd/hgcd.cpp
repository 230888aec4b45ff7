// Every step leaves the operands on Euclid's path, and on that path there is one last pair above a
// floor. So the engine's steps, however many it takes at once, end where GMP's do.
#include "gcd/hgcd.h"

#include <algorithm>

#include "engine/reduce.h"

namespace mpngcd {
namespace {

// It is nearly always a few limbs that are zero already, which would not repay a call of memset.
void clear_above(const Pair& pair, Size end) {
  for (Size i = pair.n; i < end; ++i) {
    if ((pair.a[i] | pair.b[i]) != 0) pair.a[i] = pair.b[i] = 0;
  }
}

// With one limb above the floor and top limbs below 4, GMP halves an operand that is twice the
// other and notes that in the matrix, but returns 0 all the same.
bool gmp_denies_the_step(const Pair& x, Floor floor) {
  const Size top = x.n - 1;
  if (top != floor.limbs || x.tops() >= 4) return false;
  const auto [smaller, larger] = x.a[top] < x.b[top] ? std::pair(x.a, x.b) : std::pair(x.b, x.a);
  for (Size i = 0; i < x.n; ++i) {
    if (larger[i] != funnel_left(smaller[i], i > 0 ? smaller[i - 1] : 0, 1)) return false;
  }
  return true;
}

}  // namespace

Size hgcd(Workspace& workspace, Pair operands, hgcd_matrix& m, Size capacity) {
  const Size n = operands.n;
  const Floor floor = hgcd_floor(n);
  const bool denied = gmp_denies_the_step(operands, floor);
  operands.trim();

  Pair rows[2] = {{m.p[0][0], m.p[0][1], m.n}, {m.p[1][0], m.p[1][1], m.n}};
  for (Pair& row : rows) row.trim();
  Record record = {.rows = rows, .capacity = capacity};
  // A short continued fraction ends within the first limbs, and does not repay a window.
  constexpr Size kOpeningLimbs = 4;
  const Size longest_matrix = n / 4;
  const bool has_windows = longest_matrix >= workspace.parameters().half_gcd_leaf;
  const Size opened = has_windows ? std::max(operands.n - kOpeningLimbs, floor.limbs) : floor.limbs;
  if (!reduce(workspace, operands, {opened, floor, 0}, record)) return 0;
  if (operands.n <= opened)
    reduce(workspace, operands, {floor.limbs, floor, longest_matrix}, record);

  for (const Pair& row : rows) clear_above(row, capacity);
  m.n = std::max(rows[0].n, rows[1].n);
  return denied ? 0 : operands.n;
}

}  // namespace mpngcd
