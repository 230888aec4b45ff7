// Signed numbers in balanced digits: base B, with every digit in [-B/2, B/2). A digit fills a limb,
// so numbers take no more room than the operands; and it is signed, so a signed matrix applies to
// it with no masks. Each number has one such form. It has n >= 1 digits in memory and a top one
// beside them, which is enough for magnitudes up to B^(n + 1) / 4.
#pragma once

#include "secure/divsteps.h"

namespace mpngcd::secure {

// Writes n limbs as digits, `stride` apart, and returns the top one.
inline SignedLimb balance(SignedLimb* digits, Size stride, const Limb* limbs, Size n) {
  Limb carry = 0;
  for (Size i = 0; i < n; ++i) {
    const Limb digit = limbs[i] + carry;
    carry = 0 - sign_mask(limbs[i] | digit);
    digits[i * stride] = as_signed(digit);
  }
  return as_signed(carry);
}

// Turns sums, each of at most 3 B^2 / 8 in magnitude, into digits, from the lowest up.
class Carry {
 public:
  SignedLimb digit(WideSum sum) {
    sum.add(raised_);
    raised_ = sum.high() ^ kTopBit;
    return as_signed(sum.low() ^ kTopBit);
  }
  SignedLimb rest() const { return as_signed(raised_ ^ kTopBit); }

 private:
  // The carry plus B/2. That rounds the next one to nearest, and needs no sign extension.
  Limb raised_ = kTopBit;
};

// An odd number.
struct Modulus {
  Modulus(SignedLimb* memory, const Limb* limbs, Size n)
      : digits(memory), top(balance(memory, 1, limbs, n)), reducer(negated_inverse(limbs[0])) {}

  const SignedLimb* digits;
  SignedLimb top;
  Limb reducer;
};

// Two numbers that a Transition applies to, with their digits interleaved in 2n limbs.
class Pair {
 public:
  struct Digits {
    SignedLimb first, second;
  };

  // Two natural numbers.
  Pair(SignedLimb* memory, Size n, const Limb* first, const Limb* second)
      : digits_(memory),
        n_(n),
        top_{balance(memory, 2, first, n), balance(memory + 1, 2, second, n)} {}

  // Zero and one digit.
  Pair(SignedLimb* memory, Size n, SignedLimb second) : digits_(memory), n_(n), top_{0, 0} {
    // Volatile, or this becomes a call of memset, for which the loader might save our registers.
    for (Size i = 0; i < 2 * n; ++i) static_cast<volatile SignedLimb*>(memory)[i] = 0;
    memory[1] = second;
  }

  // For 0 <= i <= n.
  Digits operator[](Size i) const { return i < n_ ? load(i) : top_; }

  // The results must fit.
  void multiply(const Transition& t) {
    Sweep sweep(t);
    for (Size i = 0, n = n_; i < n; ++i) store(i, sweep.next(load(i)));
    top_ = sweep.next(top_);
  }

  // Multiplies, and divides by B, which must be exact.
  void multiply_and_drop(const Transition& t) {
    Sweep sweep(t);
    sweep.next(load(0));
    for (Size i = 1, n = n_; i < n; ++i) store(i - 1, sweep.next(load(i)));
    store(n_ - 1, sweep.next(top_));
    top_ = sweep.rest();
  }

  // Multiplies, and divides by B modulo m, by adding at most B/2 times m in magnitude (Montgomery).
  void multiply_and_reduce(const Transition& t, const Modulus& m) {
    const Digits lowest = load(0);
    const auto multiple = [&](Row row) {
      return as_signed(row.times(as_unsigned(lowest.first), as_unsigned(lowest.second)) *
                       m.reducer);
    };
    const Digits multiples = {multiple(t.f), multiple(t.g)};
    const SignedLimb* const of_m = m.digits;
    Sweep sweep(t);
    sweep.next(lowest, multiples, of_m[0]);
    for (Size i = 1, n = n_; i < n; ++i) store(i - 1, sweep.next(load(i), multiples, of_m[i]));
    store(n_ - 1, sweep.next(top_, multiples, m.top));
    top_ = sweep.rest();
  }

 private:
  // A row's two products are at most B^2 / 32 together, and that of the modulus at most B^2 / 4.
  struct Sweep {
    explicit Sweep(const Transition& transition) : t(transition) {}

    const Transition& t;
    Carry first, second;

    static WideSum sum(const Row& row, Digits x) {
      WideSum products(x.first, row.of_f);
      products.add_product(x.second, row.of_g);
      return products;
    }
    static WideSum sum(const Row& row, Digits x, const SignedLimb& multiple, SignedLimb of_m) {
      WideSum products = sum(row, x);
      products.add_product(of_m, multiple);
      return products;
    }
    Digits next(Digits x) { return {first.digit(sum(t.f, x)), second.digit(sum(t.g, x))}; }
    Digits next(Digits x, const Digits& multiples, SignedLimb of_m) {
      return {first.digit(sum(t.f, x, multiples.first, of_m)),
              second.digit(sum(t.g, x, multiples.second, of_m))};
    }
    Digits rest() const { return {first.rest(), second.rest()}; }
  };

  Digits load(Size i) const { return {digits_[2 * i], digits_[2 * i + 1]}; }
  void store(Size i, Digits x) {
    digits_[2 * i] = x.first;
    digits_[2 * i + 1] = x.second;
  }

  SignedLimb* digits_;
  Size n_;
  Digits top_;
};

}  // namespace mpngcd::secure
