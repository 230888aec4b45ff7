// One routine on many different operands: the thing that the benchmark and the tuner time.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "reference/oracle.h"
#include "reference/shapes.h"

namespace mpngcd::tune {

using test::Limbs;

// The operands of one call, which it may destroy, and room for its results.
struct Call {
  Limb* a;
  Size an;
  Limb* b;
  Size bn;
  Limb* out;
};

struct Routine {
  const char* name;
  // The sizes that the benchmark tries by default. If they are equal, no other size means anything.
  Size least, most;
  // Whether the operands' shape matters.
  bool has_shapes;
  // Makes operands meet the routine's preconditions.
  test::Operands (*adapt)(test::Operands operands, test::Random& random);
  // Makes every call, through the peer, or through mpngcd if that is null.
  void (*run)(const test::Oracle* peer, std::span<const Call> calls);
};

std::span<const Routine> all_routines();
// Throws std::runtime_error for an unknown name.
const Routine& routine_named(std::string_view name);

class Workload {
 public:
  // Makes about `limbs` limbs of first operands: enough that no branch predictor learns them.
  Workload(const Routine& routine, const test::Shape& shape, Size n, Size limbs = Size{1} << 16);

  // Nanoseconds a call. Restoring the operands is not timed.
  double time(const test::Oracle* peer);

  // What the last run computed.
  const Limbs& results() const { return results_; }

 private:
  const Routine& routine_;
  Limbs pristine_, operands_, results_;
  std::vector<Call> calls_;
};

double median(std::vector<double> values);

}  // namespace mpngcd::tune
