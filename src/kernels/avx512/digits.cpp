// Conversions, sweeps and products of 52-bit digits, with IFMA.
#include "kernels/avx512/digits.h"

#include "kernels/x86_64.h"
#include "support/stack.h"

namespace mpngcd::avx512 {
namespace {

constexpr Size kPackedBytes = kLanes * kDigitBits / 8;
// Any eight of these are a mask that ends a number with a whole digit.
alignas(2 * kVectorBytes) constexpr Limb kTopBits[2 * kLanes] = {
    kLimbMax, kLimbMax, kLimbMax, kLimbMax, kLimbMax, kLimbMax, kLimbMax, kDigitMask};
// Odd digits start in the middle of a byte.
constexpr Vec kNibbles = {0, 4, 0, 4, 0, 4, 0, 4};

struct ByteOrder {
  unsigned char from[kVectorBytes];
};

consteval ByteOrder unpacking_order() {
  ByteOrder order = {};
  for (int i = 0; i < kVectorBytes; ++i) {
    order.from[i] = static_cast<unsigned char>(i / 8 * kDigitBits / 8 + i % 8);
  }
  return order;
}

// Places the even or the odd digits. Other bytes come from the top of lane 0, which is zero.
consteval ByteOrder packing_order(int parity) {
  ByteOrder order = {};
  for (unsigned char& from : order.from) from = 7;
  for (int lane = parity; lane < kLanes; lane += 2) {
    for (int byte = 0; byte < 7; ++byte) {
      order.from[lane * kDigitBits / 8 + byte] = static_cast<unsigned char>(lane * 8 + byte);
    }
  }
  return order;
}

Vec permute_bytes(Vec x, const ByteOrder& order) {
  return Vec(_mm512_maskz_permutexvar_epi8(kLimbMax, _mm512_loadu_si512(order.from), __m512i(x)));
}

// The digits whose low and high products land in one vector of columns.
struct Factors {
  Vec for_low, for_high;

  // Loading twice is cheaper than a shuffle.
  static Factors at(const Digit* digits) { return {loaded_once(digits), loaded_once(digits - 1)}; }
  static Factors last(const Digit* digits, Size count) {
    return {Lanes::load_first(digits, count), Lanes::load_first(digits - 1, count + 1)};
  }
};

// Works from the top down, so the digits that choose the next matrix are ready first and the
// search for it overlaps the rest of the sweep.
template <bool kForward>
void sweep(const Matrix1* m, Digit* r, Digit* s, const Digit* a, const Digit* b, Size n) {
  struct Both {
    Columns r, s;
  };

  const Size count = kForward ? n + 1 : n;
  const Size top = (count - 1) & -kLanes;
  const Vec a_in_r = Lanes::broadcast(kForward ? m->u[0][0] : m->u[1][1]);
  const Vec b_in_r = Lanes::broadcast(kForward ? m->u[1][0] : m->u[0][1]);
  const Vec b_in_s = Lanes::broadcast(kForward ? m->u[1][1] : m->u[0][0]);
  const Vec a_in_s = Lanes::broadcast(kForward ? m->u[0][1] : m->u[1][0]);

  const auto add_product = [](Vec sum, const Factors& x, Vec u) {
    return Lanes::add_low_product(Lanes::add_high_product(sum, x.for_high, u), x.for_low, u);
  };
  const auto combine = [&](const Factors& x, Vec u, const Factors& y, Vec v) {
    const Vec direct = add_product(Vec{}, x, u);
    return Columns(kForward ? add_product(direct, y, v) : direct - add_product(Vec{}, y, v));
  };
  const auto columns = [&](const Factors& x, const Factors& y) {
    return Both{combine(x, a_in_r, y, b_in_r), combine(y, b_in_s, x, a_in_s)};
  };
  const auto columns_at = [&](Size i) { return columns(Factors::at(a + i), Factors::at(b + i)); };

  Both current = columns(Factors::last(a + top, n - top), Factors::last(b + top, n - top));
  // Returns the bits of every digit written.
  const auto write = [&](Size i, const Both& below, Vec kept_bits) {
    const Vec r_digits = current.r.carried_from(below.r) & kept_bits;
    const Vec s_digits = current.s.carried_from(below.s) & kept_bits;
    Lanes::store(r + i, r_digits);
    Lanes::store(s + i, s_digits);
    current = below;
    return r_digits | s_digits;
  };

  // The top digit usually cancels to zero through an overflow, which is simply dropped.
  const Size last = count - 1 - top;
  const Vec top_bits = kForward ? ~Vec{} : Lanes::load(kTopBits + kLanes - 1 - last);
  Vec written = write(top, top > 0 ? columns_at(top - kLanes) : Both{}, top_bits);
  if (top > 0) {
    for (Size i = top - kLanes; i > 0; i -= kLanes)
      written |= write(i, columns_at(i - kLanes), ~Vec{});
    written |= write(0, Both{}, ~Vec{});
  }
  if (overflows(written)) [[unlikely]] {
    finish_carries(r, count);
    finish_carries(s, count);
  }
}

// A column sums at most 2 * 316 halves of products, so it stays below 2^62.
void multiply(Limb* r, const Limb* a, Size an, const Limb* b, Size bn) {
  constexpr int kVectors = 4;  // Eight sums in flight cover the multiplier's latency.
  constexpr Size kGroup = kVectors * kLanes;
  const Size xn = digits_for(an);
  const Size yn = digits_for(bn);
  const Size x_room = kGroup + round_up_to_vector(xn) + kGroup;
  const Size y_room = round_up_to_vector(yn);
  const auto bytes = static_cast<size_t>(x_room + y_room + xn + yn + kGroup) * sizeof(Limb);
  auto* padded_x = static_cast<Digit*>(MPNGCD_ON_STACK(bytes).start);
  Digit* x = padded_x + kGroup;
  Digit* y = padded_x + x_room;
  Digit* product = y + y_room;
  for (int k = 0; k < kVectors; ++k) {
    Lanes::store(padded_x + k * kLanes, Vec{});
    Lanes::store(x + round_up_to_vector(xn) + k * kLanes, Vec{});
  }
  from_limbs(x, a, an);
  from_limbs(y, b, bn);

  const Size count = digits_for(an + bn);
  Vec highs_below{};
  Columns below;
  Vec all_digits{};
  for (Size column = 0; column < count; column += kGroup) {
    Vec lows[kVectors] = {};
    Vec highs[kVectors] = {};
    const Size end = column + kGroup < yn ? column + kGroup : yn;
    for (Size j = column < xn ? 0 : column - xn + 1; j < end; ++j) {
      const Vec factor = Lanes::broadcast(static_cast<Limb>(y[j]));
      for (int k = 0; k < kVectors; ++k) {
        const Vec digits = loaded_once(x + (column - j) + k * kLanes);
        lows[k] = Lanes::add_low_product(lows[k], digits, factor);
        highs[k] = Lanes::add_high_product(highs[k], digits, factor);
      }
    }
    for (int k = 0; k < kVectors; ++k) {
      const Columns sums(lows[k] + Lanes::window<kLanes - 1>(highs_below, highs[k]));
      const Vec digits = sums.carried_from(below);
      Lanes::store(product + column + k * kLanes, digits);
      all_digits |= digits;
      highs_below = highs[k];
      below = sums;
    }
  }
  if (overflows(all_digits)) finish_carries(product, count);
  to_limbs(r, an + bn, product, count);
}

}  // namespace

void from_limbs(Digit* digits, const Limb* x, Size n) {
  static constexpr ByteOrder kOrder = unpacking_order();
  const auto* bytes = reinterpret_cast<const unsigned char*>(x);
  for (Size done = 0; done < n * 8; done += kPackedBytes, digits += kLanes) {
    const Vec packed = Vec(_mm512_maskz_loadu_epi8(Lanes::first(n * 8 - done), bytes + done));
    Lanes::store(digits, permute_bytes(packed, kOrder) >> kNibbles & kDigitMask);
  }
}

void to_limbs(Limb* x, Size n, const Digit* digits, Size digit_count) {
  static constexpr ByteOrder kEven = packing_order(0);
  static constexpr ByteOrder kOdd = packing_order(1);
  auto* bytes = reinterpret_cast<unsigned char*>(x);
  for (Size done = 0, i = 0; done < n * 8; done += kPackedBytes, i += kLanes) {
    const Vec v =
        i < digit_count ? Lanes::load_first(digits + i, digit_count - i) << kNibbles : Vec{};
    const Vec packed = permute_bytes(v, kEven) | permute_bytes(v, kOdd);
    const Limb wanted = Lanes::first(n * 8 - done) & Lanes::first(kPackedBytes);
    _mm512_mask_storeu_epi8(bytes + done, wanted, __m512i(packed));
  }
}

[[gnu::noinline]] void finish_carries(Digit* digits, Size n) {
  // Usually the trouble is in a small digit near the top.
  Size i = 0;
  while (i + kLanes < n && !overflows(Lanes::load(digits + i))) i += kLanes;
  for (SignedLimb carry = 0; i < n; ++i) {
    carry += static_cast<SignedLimb>(digits[i]);
    digits[i] = Digit{static_cast<Limb>(carry) & kDigitMask};
    carry >>= kDigitBits;
  }
}

constinit const DigitKernels kDigits = {
    .sweeps = {sweep<false>, sweep<true>},
    .binary_rounds = {mpngcd_avx512_digit_rounds, mpngcd_avx512_digit_rounds_jacobi, true},
    .from_limbs = from_limbs,
    .to_limbs = to_limbs,
    .multiply = multiply,
    .divide = divide,
};

}  // namespace mpngcd::avx512
