// The number-theoretic transform, written once over a tier's vectors and modular arithmetic.
//
// A limb is a coefficient. The product is found modulo three primes and put together again by
// Garner's method. The forward transform splits X^2k - w^2 into X^k - w and X^k + w down to
// single points. The inverse is its transpose, which needs no second table of roots but leaves the
// coefficients in reverse order.
//
// A Field does the arithmetic modulo one prime p, on Field::Lanes::Vec. Residues are not fully
// reduced; each Field says what ranges "narrow" and "wide" stand for.
//   residue(limbs) -> narrow          to_integer(narrow) -> [0, p)
//   add, subtract(narrow, narrow) -> wide          narrow(wide) -> narrow
//   factor(wide) -> Factor            multiply(wide, Factor) -> narrow, over 2^kRadixBits
// A Field::Scope lives while any of that is done.
//
// Each tier instantiates it with types of its own, so that the linker cannot share code
// between files compiled for different CPUs.
#pragma once

#include "kernels/kernels.h"
#include "kernels/transform_primes.h"

namespace mpngcd {

template <class Field>
class TransformAlgorithm {
  using Lanes = typename Field::Lanes;
  using Vec = typename Lanes::Vec;
  using Factor = typename Field::Factor;
  static constexpr Size kLanes = Lanes::kCount;
  static constexpr TransformConstants kConstants =
      transform_constants(Field::kPrimes, Field::kRadixBits);
  // Blocks up to this length are done a level at a time; longer ones recurse, to stay in cache.
  static constexpr Size kCachedLength = 1024;

  // Lanes hold a residue's bits, whatever its format.
  static Limb* bits(Residue* x) { return reinterpret_cast<Limb*>(x); }
  static const Limb* bits(const Residue* x) { return reinterpret_cast<const Limb*>(x); }

  // One prime's arithmetic and roots. Block i of any level splits at root i.
  class Residues : public Field {
   public:
    Residues(const TransformPlan& plan, int prime)
        : Field(kConstants.primes[prime].modulus),
          values_(bits(plan.twiddles) + prime * plan.stride),
          helpers_(values_ + plan.length / 2) {}

    Factor constant(Limb c) const { return this->factor(this->residue(Lanes::broadcast(c))); }

    // kWidth roots from `index` on, repeated to fill the lanes.
    template <int kWidth = 1>
    Factor root(Size index) const {
      return {Lanes::template load_repeating<kWidth>(values_ + index),
              Lanes::template load_repeating<kWidth>(helpers_ + index)};
    }

    void set_roots(Size index, Vec roots) const {
      const Factor f = this->factor(roots);
      Lanes::store(values_ + index, f.value);
      Lanes::store(helpers_ + index, f.helper);
    }

    // Forward butterflies take and give wide values; inverse ones narrow values.
    template <bool kForward>
    [[gnu::always_inline]] void butterfly(Vec& x, Vec& y, const Factor& w) const {
      if constexpr (kForward) {
        const Vec kept = this->narrow(x);
        const Vec turned = this->multiply(y, w);
        x = this->add(kept, turned);
        y = this->subtract(kept, turned);
      } else {
        const Vec difference = this->subtract(x, y);
        x = this->narrow(this->add(x, y));
        y = this->multiply(difference, w);
      }
    }

   private:
    Limb* values_;
    Limb* helpers_;
  };

  template <bool kForward>
  static void one_level(const Residues f, Limb* data, Size length, Size index) {
    const Factor w = f.root(index);
    const Size half = length / 2;
    for (Limb* at = data; at < data + half; at += kLanes) {
      Vec x = Lanes::load(at);
      Vec y = Lanes::load(at + half);
      f.template butterfly<kForward>(x, y, w);
      Lanes::store(at, x);
      Lanes::store(at + half, y);
    }
  }

  // Two levels of `count` blocks of `length` each, the first of which has `index`.
  template <bool kForward>
  static void two_levels(const Residues f, Limb* data, Size length, Size index, Size count) {
    const Size quarter = length / 4;
    for (; count > 0; --count, ++index, data += length) {
      const Factor outer = f.root(index);
      const Factor left = f.root(2 * index);
      const Factor right = f.root(2 * index + 1);
      for (Limb* at = data; at < data + quarter; at += kLanes) {
        Vec v[4];
        for (int k = 0; k < 4; ++k) v[k] = Lanes::load(at + k * quarter);
        if constexpr (kForward) {
          for (int k = 0; k < 2; ++k) f.template butterfly<true>(v[k], v[k + 2], outer);
        }
        f.template butterfly<kForward>(v[0], v[1], left);
        f.template butterfly<kForward>(v[2], v[3], right);
        if constexpr (!kForward) {
          for (int k = 0; k < 2; ++k) f.template butterfly<false>(v[k], v[k + 2], outer);
        }
        for (int k = 0; k < 4; ++k) Lanes::store(at + k * quarter, v[k]);
      }
    }
  }

  // The levels inside a vector. Zipping two vectors lines up the next level's partners, with the
  // blocks in the order of their roots. Several pairs at once hide a butterfly's latency.
  static constexpr int kGroup = 8;
  template <bool kForward, int kWidth>
  [[gnu::always_inline]] static void lane_levels(const Residues& f, Vec (&v)[kGroup], Size index) {
    if constexpr (kWidth <= kLanes) {
      if constexpr (!kForward) lane_levels<false, 2 * kWidth>(f, v, index);
      for (int k = 0; k < kGroup; k += 2) {
        const Factor w = f.template root<kWidth>((index + k) * (kWidth / 2));
        if constexpr (kForward) Lanes::zip(v[k], v[k + 1]);
        f.template butterfly<kForward>(v[k], v[k + 1], w);
        if constexpr (!kForward) Lanes::unzip(v[k], v[k + 1]);
      }
      if constexpr (kForward) lane_levels<true, 2 * kWidth>(f, v, index);
    }
  }

  template <bool kForward>
  static void last_levels(const Residues f, Limb* data, Size vectors, Size index) {
    for (Size i = 0; kLanes > 1 && i < vectors; i += kGroup) {
      Vec v[kGroup];
      for (int k = 0; k < kGroup; ++k) v[k] = Lanes::load(data + (i + k) * kLanes);
      lane_levels<kForward, 2>(f, v, index + i);
      for (int k = 0; k < kGroup; ++k) Lanes::store(data + (i + k) * kLanes, v[k]);
    }
  }

  // Every level of block `index`, which has at least kGroup vectors.
  template <bool kForward>
  static void transform(const Residues& f, Limb* data, Size length, Size index) {
    const Size vectors = length / kLanes;
    const bool odd_levels = __builtin_ctzl(static_cast<Limb>(vectors)) % 2 != 0;
    if constexpr (kForward) {
      if (odd_levels) one_level<true>(f, data, length, index);
    }
    const Size parts = odd_levels ? 2 : 1;
    quartered_levels<kForward>(f, data, length / parts, index * parts, parts);
    if constexpr (!kForward) {
      if (odd_levels) one_level<false>(f, data, length, index);
    }
  }

  // Every level of `count` blocks whose number of vectors is a power of four.
  template <bool kForward>
  static void quartered_levels(const Residues& f, Limb* data, Size length, Size index, Size count) {
    if (length == kLanes) {
      last_levels<kForward>(f, data, count, index);
    } else if (count > 1 && length >= kCachedLength) {
      for (Size k = 0; k < count; ++k) {
        quartered_levels<kForward>(f, data + k * length, length, index + k, 1);
      }
    } else {
      if constexpr (kForward) two_levels<true>(f, data, length, index, count);
      quartered_levels<kForward>(f, data, length / 4, index * 4, count * 4);
      if constexpr (!kForward) two_levels<false>(f, data, length, index, count);
    }
  }

  static void make_twiddles(const TransformPlan& plan) {
    [[maybe_unused]] const typename Field::Scope scope;
    for (int prime = 0; prime < kPrimeCount; ++prime) {
      const Residues f(plan, prime);
      const PrimeConstants& constants = kConstants.primes[prime];
      f.set_roots(0, f.residue(Lanes::load(constants.first_roots)));
      for (Size known = kLanes; known < plan.length / 2; known *= 2) {
        const Vec step = f.residue(
            Lanes::broadcast(constants.root_steps[__builtin_ctzl(static_cast<Limb>(known))]));
        for (Size i = 0; i < known; i += kLanes) {
          f.set_roots(known + i, f.multiply(step, f.template root<kLanes>(i)));
        }
      }
    }
  }

  static void forward(const TransformPlan& plan, Residue* spectrum, const Limb* x, Size n) {
    [[maybe_unused]] const typename Field::Scope scope;
    // With the upper half zero, the first level is a copy.
    const Size half = plan.length / 2;
    const bool halved = n <= half && half >= kGroup * kLanes;
    const Size filled = halved ? half : plan.length;
    for (int prime = 0; prime < kPrimeCount; ++prime) {
      const Residues f(plan, prime);
      Limb* data = bits(spectrum) + prime * plan.stride;
      for (Size part = 0; part * filled < plan.length; ++part, data += filled) {
        Size i = 0;
        for (; i + kLanes <= n; i += kLanes) Lanes::store(data + i, f.residue(Lanes::load(x + i)));
        if (i < n) {
          Lanes::store(data + i, f.residue(Lanes::load_first(x + i, n - i)));
          i += kLanes;
        }
        __builtin_memset(data + i, 0, static_cast<Limb>(filled - i) * sizeof(Limb));
        transform<true>(f, data, filled, part);
      }
    }
  }

  template <class Operation>
  [[gnu::always_inline]] static void at_every_point(const TransformPlan& plan,
                                                    Operation operation) {
    [[maybe_unused]] const typename Field::Scope scope;
    for (int prime = 0; prime < kPrimeCount; ++prime) {
      const Residues f(plan, prime);
      const Size end = prime * plan.stride + plan.length;
      for (Size i = prime * plan.stride; i < end; i += kLanes) operation(f, i);
    }
  }

  static void multiply(const TransformPlan& plan, Residue* x, const Residue* factor) {
    at_every_point(plan, [=](const Residues& f, Size i) {
      Lanes::store(bits(x) + i,
                   f.multiply(Lanes::load(bits(factor) + i), f.factor(Lanes::load(bits(x) + i))));
    });
  }

  static void multiply_matrix(const TransformPlan& plan, Residue* x, Residue* y,
                              const SpectrumMatrix& m) {
    at_every_point(plan, [=](const Residues& f, Size i) {
      const auto combine = [&](const Residue* u, const Factor& own, const Residue* v,
                               const Factor& other) {
        const Vec direct = f.multiply(Lanes::load(bits(u) + i), own);
        const Vec cross = f.multiply(Lanes::load(bits(v) + i), other);
        return f.narrow(m.negate_cross_terms ? f.subtract(direct, cross) : f.add(direct, cross));
      };
      const Factor x_factor = f.factor(Lanes::load(bits(x) + i));
      const Factor y_factor = f.factor(Lanes::load(bits(y) + i));
      Lanes::store(bits(x) + i, combine(m.xx, x_factor, m.yx, y_factor));
      Lanes::store(bits(y) + i, combine(m.yy, y_factor, m.xy, x_factor));
    });
  }

  // Turns the residues of one prime into its digits, given the digits of the primes before it, and
  // reverses them. Those earlier digits are reversed already.
  template <int kPrime>
  static void garner_digits(const TransformPlan& plan, Limb* spectrum) {
    const Residues f(plan, kPrime);
    const Size stride = plan.stride;
    Limb* data = spectrum + kPrime * stride;
    transform<false>(f, data, plan.length, 0);

    const PrimeConstants& constants = kConstants.primes[kPrime];
    const Factor scale =
        f.constant(constants.scales[__builtin_ctzl(static_cast<Limb>(plan.length))]);
    const Vec bias = f.residue(Lanes::broadcast(constants.bias));
    Factor inverses[kPrimeCount];
    for (int k = 0; k < kPrime; ++k) inverses[k] = f.constant(constants.inverse_of_prime[k]);

    const auto digit = [&](Vec residues, Size to) {
      Vec v = f.narrow(f.add(f.multiply(Lanes::reverse(residues), scale), bias));
      for (int k = 0; k < kPrime; ++k) {
        const Vec earlier = f.residue(Lanes::load(spectrum + k * stride + to));
        v = f.multiply(f.subtract(v, earlier), inverses[k]);
      }
      Lanes::store(data + to, f.to_integer(v));
    };
    for (Size i = 0, j = plan.length - kLanes; i < j; i += kLanes, j -= kLanes) {
      const Vec front = Lanes::load(data + i);
      digit(Lanes::load(data + j), i);
      digit(front, j);
    }
    // Coefficient i was at -i modulo the length, so it is now at i - 1.
    data[-1] = data[plan.length - 1];
  }

  static Limb* inverse(const TransformPlan& plan, Residue* spectrum) {
    [[maybe_unused]] const typename Field::Scope scope;
    garner_digits<0>(plan, bits(spectrum));
    garner_digits<1>(plan, bits(spectrum));
    garner_digits<2>(plan, bits(spectrum));
    return bits(spectrum);
  }

 public:
  static constexpr TransformKernels kKernels = {
      .longest = Size{1} << Field::kPrimes.log_longest,
      .on_doubles = Field::kOnDoubles,
      .primes = {Field::kPrimes.moduli[0], Field::kPrimes.moduli[1], Field::kPrimes.moduli[2]},
      .make_twiddles = make_twiddles,
      .forward = forward,
      .multiply = multiply,
      .multiply_matrix = multiply_matrix,
      .inverse = inverse,
  };
};

}  // namespace mpngcd
