#include "workload.h"

#include <algorithm>

namespace mpngcd::tune {
namespace {

std::vector<test::Operands> pairs_for(const Routine& routine, const test::Shape& shape, Size n,
                                      Size limbs) {
  test::Random random(static_cast<std::uint64_t>(n));
  std::vector<test::Operands> pairs;
  for (Size i = std::max<Size>(limbs / n, 1); i > 0; --i) {
    test::Operands pair = routine.adapt(shape.make(random, n), random);
    if (!pair.a.empty()) pairs.push_back(std::move(pair));
  }
  return pairs;
}

}  // namespace

Workload::Workload(const Routine& routine, const test::Shape& shape, Size n, Size limbs)
    : Workload(routine, pairs_for(routine, shape, n, limbs)) {}

Workload::Workload(const Routine& routine, std::span<const test::Operands> pairs)
    : routine_(routine) {
  const auto room_for_results = [](const Call& call) { return 2 * call.bn + 10; };
  Size result_limbs = 0;
  for (const auto& [a, b] : pairs) {
    pristine_.insert(pristine_.end(), a.begin(), a.end());
    pristine_.insert(pristine_.end(), b.begin(), b.end());
    calls_.push_back({nullptr, std::ssize(a), nullptr, std::ssize(b), nullptr});
    result_limbs += room_for_results(calls_.back());
  }

  operands_ = pristine_;
  results_.resize(static_cast<size_t>(result_limbs));
  Limb* operand = operands_.data();
  Limb* out = results_.data();
  for (Call& call : calls_) {
    call = {operand, call.an, operand + call.an, call.bn, out};
    operand += call.an + call.bn;
    out += room_for_results(call);
  }
}

double Workload::time(const test::Oracle* side) {
  std::ranges::fill(results_, 0);
  std::ranges::copy(pristine_, operands_.begin());
  const Stopwatch stopwatch;
  routine_.run(side, calls_);
  return stopwatch.nanoseconds() / static_cast<double>(calls_.size());
}

}  // namespace mpngcd::tune
