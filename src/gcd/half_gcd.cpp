// Half-gcd, after Möller, "On Schönhage's algorithm and subquadratic integer gcd computation"
// (2008).
//
// Reducing the top 2r limbs of the operands to no less than B^(r + 1) gives a matrix of entries
// below B^(r - 1). The limbs beneath can change the results by less than that, so the same steps
// are valid for the whole operands and leave them above B^(n - r). Any r will do, and r is always
// a power of two: then the transforms are full whatever the size of the operands.
#include <algorithm>
#include <bit>

#include "arith/matrix.h"
#include "gcd/reduce.h"

namespace mpngcd {
namespace {

// Reduces the top `window` limbs with a matrix of their own, then applies it to all the rest.
bool reduce_window(Workspace& workspace, Pair& operands, Size window, Goal goal, Record& record) {
  const Size low = operands.n - window;
  const Size capacity = window - goal.floor + 2;
  const Scratch memory(workspace, std::int64_t{4} * capacity);
  Pair rows[2] = {identity_row(0, memory.limbs(), capacity),
                  identity_row(1, memory.limbs() + 2 * capacity, capacity)};
  Record inner = {.rows = rows, .capacity = capacity, .jacobi = record.jacobi};
  Pair top = {operands.a + low, operands.b + low, window};
  if (!reduce(workspace, top, goal, inner)) return false;

  const MatrixSweeps matrix(workspace, rows);
  zero_extend(top, std::min(window, top.n + 1));
  operands.n = low + top.n;
  if (low > 0) matrix.inverse(operands, low);
  operands.trim();

  for (Pair& row : record.rows) {
    const Size n = row.n;
    zero_extend(row, std::min(record.capacity, n + matrix.size() + 1));
    matrix.forward(row, n);
    row.trim();
  }
  return true;
}

bool fast_steps(Workspace& workspace, Pair& operands, Goal goal, Record& record) {
  const Parameters& parameters = workspace.parameters();
  const Size n = operands.n;
  const Size leaf = parameters.half_gcd_leaf;
  Size room = std::min({n - goal.floor, n / 2, goal.stride});
  if (goal.floor == 0) {
    const Size row_size = record.rows.empty() ? 0 : record.rows.back().n;
    // Rows that dwarf the operands are best touched once, by the matrix of all that is left.
    if (n >= leaf && row_size / 4 >= n) return reduce_window(workspace, operands, n, goal, record);
    // Each matrix is applied to the row too, which grows as the operands shrink. With r at most a
    // quarter of both together, the matrix and its transforms take about 12 times their size.
    room = repays_half_gcd(parameters, n, record) ? std::min((n + row_size) / 4, n / 2) : 0;
  }

  const auto r = static_cast<Size>(std::bit_floor(static_cast<Limb>(room)));
  if (r < leaf) return lehmer_steps(workspace, operands, goal, record) > 0;
  // Each leaf falls a limb or two short. Chasing that shortfall would cost more than it gains.
  const Size slack = r / 2 >= leaf ? std::max<Size>(r / 8, 1) : 1;
  return reduce_window(workspace, operands, 2 * r, {.size = r + 1 + slack, .floor = r + 1}, record);
}

// Then no step is left, which every level of windows would otherwise find out for itself.
bool agree_above(const Pair& x, Size floor) {
  return floor > 0 && x.a[x.n - 1] == x.b[x.n - 1] &&
         size_below_agreement(x.a + floor, x.b + floor, x.n - floor) == 0;
}

}  // namespace

bool reduce(Workspace& workspace, Pair& operands, Goal goal, Record& record) {
  bool moved = false;
  while (operands.n > goal.size && !agree_above(operands, goal.floor) &&
         (fast_steps(workspace, operands, goal, record) ||
          division_step(workspace, operands, goal.floor, record))) {
    moved = true;
  }
  return moved;
}

}  // namespace mpngcd
