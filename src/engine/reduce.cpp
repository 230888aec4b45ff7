#include "engine/reduce.h"

#include <algorithm>
#include <bit>

#include "engine/division_step.h"
#include "engine/half_gcd.h"
#include "engine/lehmer_steps.h"

namespace mpngcd {
namespace {

// Many steps at once, by half-gcd with the longest matrix that suits, or else by Lehmer's
// algorithm. That length is a power of two, so the transforms are full whatever the size of the
// operands.
bool fast_steps(Workspace& workspace, Pair& operands, Goal goal, Record& record) {
  const Parameters& parameters = workspace.parameters();
  const Size n = operands.n;
  const Size leaf = parameters.half_gcd_leaf;
  Size room = std::min({n - goal.floor.limbs, n / 2, goal.longest_matrix});
  if (!goal.floor.exists()) {
    const Size row_size = record.rows.empty() ? 0 : record.rows.back().n;
    // Rows that dwarf the operands are best touched once, by the matrix of all that is left.
    if (n >= leaf && row_size / 4 >= n) return half_gcd(workspace, operands, n, goal, record);
    // Each matrix is applied to the row too, which grows as the operands shrink. With r at most a
    // quarter of both together, the matrix and its transforms take about 12 times their size.
    room = repays_half_gcd(parameters, n, record) ? std::min((n + row_size) / 4, n / 2) : 0;
  }

  const auto r = static_cast<Size>(std::bit_floor(static_cast<Limb>(room)));
  if (r < leaf) return lehmer_steps(workspace, operands, goal, record) > 0;
  // Each leaf falls a limb or two short. Chasing that shortfall would cost more than it gains.
  const Size slack = r / 2 >= leaf ? std::max<Size>(r / 8, 1) : 1;
  return half_gcd(workspace, operands, 2 * r, {.size = r + 1 + slack, .floor = Floor(r + 1)},
                  record);
}

// Then no step is left, which every level of half-gcd would otherwise find out for itself.
bool agree_above(const Pair& x, Floor floor) {
  return floor.exists() && x.a[x.n - 1] == x.b[x.n - 1] &&
         size_below_agreement(x.a + floor.limbs, x.b + floor.limbs, x.n - floor.limbs) == 0;
}

}  // namespace

bool reduce(Workspace& workspace, Pair& operands, Goal goal, Record& record) {
  bool moved = false;
  while (operands.n > goal.size && !record.is_abandoned() && !agree_above(operands, goal.floor) &&
         (fast_steps(workspace, operands, goal, record) ||
          division_step(workspace, operands, goal.floor, record))) {
    moved = true;
  }
  return moved;
}

}  // namespace mpngcd
