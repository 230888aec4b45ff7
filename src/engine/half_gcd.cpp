// Half-gcd, after Möller, "On Schönhage's algorithm and subquadratic integer gcd computation"
// (2008).
//
// Reducing the top 2r limbs of the operands to no less than B^(r + 1) gives a matrix of entries
// below B^(r - 1). The limbs beneath can change the results by less than that, so the same steps
// are valid for the whole operands and leave them above B^(n - r). Any r will do.
#include "engine/half_gcd.h"

#include <algorithm>

#include "arith/matrix.h"
#include "engine/reduce.h"

namespace mpngcd {

bool half_gcd(Workspace& workspace, Pair& operands, Size window, Goal goal, Record& record) {
  const Size low = operands.n - window;
  const Size capacity = window - goal.floor.limbs + 2;
  const Scratch memory(workspace, std::int64_t{4} * capacity);
  Pair rows[2] = {identity_row(0, memory.limbs(), capacity),
                  identity_row(1, memory.limbs() + 2 * capacity, capacity)};
  Record inner = {
      .rows = rows, .capacity = capacity, .jacobi = record.jacobi, .quotients = record.quotients};
  Pair top = {operands.a + low, operands.b + low, window};
  if (!reduce(workspace, top, goal, inner)) return false;
  if (record.is_abandoned()) return true;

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

}  // namespace mpngcd
