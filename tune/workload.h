// One routine on limbs, with many different operands.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "batch.h"
#include "reference/shapes.h"

namespace mpngcd::tune {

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
  // Makes operands meet the routine's preconditions, or empties them if that would spoil their
  // shape.
  test::Operands (*adapt)(test::Operands operands, test::Random& random);
  // Makes every call, through the given side, or through the linked mpngcd if that is null.
  void (*run)(const test::Oracle* side, std::span<const Call> calls);
};

std::span<const Routine> all_routines();
// Throws std::runtime_error for an unknown name.
const Routine& routine_named(std::string_view name);

class Workload : public Batch {
 public:
  // The pairs meet the routine's preconditions.
  Workload(const Routine& routine, std::span<const test::Operands> pairs);
  // Makes about `limbs` limbs of first operands.
  Workload(const Routine& routine, const test::Shape& shape, Size n, Size limbs);

  double time(const test::Oracle* side) override;
  Limbs results() const override { return results_; }

 private:
  const Routine& routine_;
  Limbs pristine_, operands_, results_;
  std::vector<Call> calls_;
};

}  // namespace mpngcd::tune
