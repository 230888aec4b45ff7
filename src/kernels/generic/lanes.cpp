// The vector algorithms on one lane.
#include "kernels/batch_algorithm.h"
#include "kernels/generic/generic.h"
#include "kernels/montgomery_field.h"
#include "kernels/transform_algorithm.h"

namespace mpngcd::generic {
namespace {

struct Lanes {
  using Vec = Limb;
  static constexpr Size kCount = 1;
  static constexpr int kProductBits = kLimbBits;

  static Vec broadcast(Limb x) { return x; }
  static Vec load(const Limb* from) { return *from; }
  static Vec load_first(const Limb* from, Size /*count*/) { return *from; }
  template <int kWidth>
  static Vec load_repeating(const Limb* from) {
    return *from;
  }
  static void store(Limb* to, Vec x) { *to = x; }
  static Vec reverse(Vec x) { return x; }
  static bool any(Vec x) { return x != 0; }
  static Vec min(Vec x, Vec y) { return select_below(x, y, x, y); }
  static Vec shift_left(Vec x, Vec count) { return x << count; }
  static Vec shift_right(Vec x, Vec count) { return x >> count; }
  static Vec trailing_zeros(Vec x) {
    return static_cast<Vec>(mpngcd::trailing_zeros(x | Limb{1} << (kLimbBits - 1)));
  }
  static Vec add_low_product(Vec sum, Vec x, Vec y) { return sum + x * y; }
  static Vec add_high_product(Vec sum, Vec x, Vec y) { return sum + high(wide_product(x, y)); }
};

// Montgomery's product by Shoup's method, which needs one high half and not two. For a factor v,
// w = v / B modulo p and h = floor(w B / p) satisfy h p + v = w B.
class ShoupField : public MontgomeryField<Lanes, kLimbPrimes> {
 public:
  explicit ShoupField(const Modulus& modulus) : MontgomeryField(modulus), p_(modulus.p) {}

  Factor factor(Limb x) const {
    const auto [v, minus_h] = MontgomeryField::factor(x);
    return {high(wide_product(0 - minus_h, p_)) + Limb{v != 0}, 0 - minus_h};
  }

  // The quotient is at most 1 too small.
  Limb multiply(Limb x, const Factor& w) const {
    return x * w.value - high(wide_product(x, w.helper)) * p_;
  }

 private:
  Limb p_;
};

}  // namespace

constinit const TransformKernels kTransform = TransformAlgorithm<ShoupField>::kKernels;

void gcd_batch(Limb* g, const Limb* a, const Limb* b, Size count) {
  BatchAlgorithm<Lanes, 4>::run(g, a, b, count);
}

}  // namespace mpngcd::generic
