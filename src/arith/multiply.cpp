#include "arith/multiply.h"

#include <algorithm>
#include <utility>

#include "arith/transform.h"
#include "arith/wraparound.h"

namespace mpngcd {
namespace {

// r = a b, from the products of b with blocks of a. block_product returns block.n + bn limbs.
template <class BlockProduct>
void by_blocks(const Kernels& kernels, Limb* r, Number a, Size bn, Size block_size,
               BlockProduct block_product) {
  for (Size done = 0; done < a.n; done += block_size) {
    const Size n = std::min(block_size, a.n - done);
    const Limb* product = block_product(Number{a.limbs + done, n});
    if (done == 0) {
      copy(r, product, n + bn);
    } else {
      copy(r + done + bn, product + bn, n);
      increment(r + done + bn, n, kernels.add_n(r + done, r + done, product, bn));
    }
  }
}

bool uses_digits(const Tier& tier, Size an, Size bn) {
  // Converting costs a few passes, which a long first factor pays for sooner.
  const Size threshold = tier.parameters.digit_product;
  return tier.kernels.digits != nullptr && bn >= (an / 2 >= threshold ? threshold / 2 : threshold);
}

// a.n >= b.n.
void basecase(const Tier& tier, Limb* r, Number a, Number b) {
  const Kernels& kernels = tier.kernels;
  if (a.n <= kLongestDigitProduct && uses_digits(tier, a.n, b.n)) {
    kernels.digits->multiply(r, a.limbs, a.n, b.limbs, b.n);
    return;
  }
  if (b.n > 1 && kernels.products.multiply != nullptr) {
    kernels.products.multiply(r, a.limbs, a.n, b.limbs, b.n);
    return;
  }
  r[a.n] = kernels.mul_1(r, a.limbs, a.n, b.limbs[0]);
  for (Size j = 1; j < b.n; ++j) r[a.n + j] = kernels.addmul_1(r + j, a.limbs, a.n, b.limbs[j]);
}

bool uses_karatsuba(const Tier& tier, Size n) {
  return n >= std::clamp<Size>(tier.parameters.karatsuba, 2, kLongestDigitProduct + 1);
}

// r = |x0 - x1| for the low `half` limbs of x and its other n - half. Returns whether x0 < x1.
bool distance_of_halves(const Kernels& kernels, Limb* r, const Limb* x, Size n, Size half) {
  const Size rest = n - half;
  const bool negative = (rest == half || x[rest] == 0) && is_less(x, x + half, rest);
  const Limb borrow =
      negative ? kernels.sub_n(r, x + half, x, rest) : kernels.sub_n(r, x, x + half, rest);
  if (rest < half) r[rest] = x[rest] - borrow;
  return negative;
}

// Each level takes 2 ceil(n / 2) limbs, and there are fewer than kLimbBits levels.
constexpr Size karatsuba_scratch(Size n) { return 2 * (n + kLimbBits); }

void karatsuba(const Tier& tier, Limb* r, const Limb* a, const Limb* b, Size n, Limb* scratch) {
  if (!uses_karatsuba(tier, n)) {
    basecase(tier, r, {a, n}, {b, n});
    return;
  }
  const Kernels& kernels = tier.kernels;
  const Size half = (n + 1) / 2;
  const Size rest = n - half;
  Limb* middle = scratch;
  Limb* deeper = scratch + 2 * half;
  const bool a_negative = distance_of_halves(kernels, r, a, n, half);
  const bool b_negative = distance_of_halves(kernels, r + half, b, n, half);
  karatsuba(tier, middle, r, r + half, half, deeper);
  karatsuba(tier, r, a, b, half, deeper);
  karatsuba(tier, r + 2 * half, a + half, b + half, rest, deeper);

  // a0 b1 + a1 b0 = a0 b0 + a1 b1 - (a0 - a1) (b0 - b1)
  Limb carry = a_negative != b_negative ? kernels.add_n(middle, r, middle, 2 * half)
                                        : 0 - kernels.sub_n(middle, r, middle, 2 * half);
  carry += increment(middle + 2 * rest, 2 * (half - rest),
                     kernels.add_n(middle, middle, r + 2 * half, 2 * rest));
  carry += kernels.add_n(r + half, r + half, middle, 2 * half);
  increment(r + 3 * half, 2 * n - 3 * half, carry);
}

void by_smaller_products(Workspace& workspace, Limb* r, Number a, Number b, Size block_size) {
  const Scratch product(workspace, std::int64_t{block_size} + b.n);
  by_blocks(workspace.kernels(), r, a, b.n, block_size, [&](Number block) {
    multiply(workspace, product.limbs(), block, b);
    return product.limbs();
  });
}

// The sizes are as for start_product.
void by_one_transform(Workspace& workspace, Limb* r, Number a, Number b, Size length) {
  const bool is_square = a.limbs == b.limbs && a.n == b.n;
  start_product(workspace, r, length, a, b);
  const Transform transform(workspace, length, is_square ? 1 : 2);
  Residue* spectrum = transform.spectrum(0);
  transform.forward(spectrum, a);
  if (!is_square) transform.forward(transform.spectrum(1), b);
  transform.multiply(spectrum, transform.spectrum(is_square ? 0 : 1));
  finish_product(workspace.kernels(), transform, r, a.n + b.n, spectrum);
}

// The length is at most max(3 b.n, a.n + b.n, kShortestTransform), and the scratch 9 times that.
void by_transform(Workspace& workspace, Limb* r, Number a, Number b, Size length) {
  const auto holds_all = [&](Size n) { return a.n <= n && a.n + b.n <= n + n / 8 * 3; };
  if (length > kShortestTransform && holds_all(length / 2)) length /= 2;
  if (holds_all(length)) return by_one_transform(workspace, r, a, b, length);

  // Doubling pays when it replaces three or more blocks by one.
  const Size doubled = transform_length(workspace.kernels(), 2 * b.n);
  if (doubled <= a.n + b.n && doubled + 1 - b.n >= 3 * (length + 1 - b.n)) length = doubled;

  const Transform transform(workspace, length, 2);
  transform.forward(transform.spectrum(1), b);
  by_blocks(workspace.kernels(), r, a, b.n, length + 1 - b.n, [&](Number block) -> const Limb* {
    // Just past a power of two, the last block is a few limbs, which do not repay two transforms.
    if (block.n <= length / 6) {
      auto* product = reinterpret_cast<Limb*>(transform.spectrum(0));
      multiply(workspace, product, block, b);
      return product;
    }
    Residue* spectrum = transform.spectrum(0);
    transform.forward(spectrum, block);
    transform.multiply(spectrum, transform.spectrum(1));
    return transform.recover(spectrum, block.n + b.n);
  });
}

}  // namespace

void multiply(Workspace& workspace, Limb* r, Number a, Number b) {
  if (a.n < b.n) std::swap(a, b);
  const Tier& tier = workspace.tier();
  // A long first factor uses the second's transform many times.
  if (repays_transform(tier, a.n / 4 >= b.n ? 2 * b.n : b.n)) {
    const Size length = transform_length(tier.kernels, b.n);
    if (length > 0) {
      by_transform(workspace, r, a, b, length);
    } else {
      by_smaller_products(workspace, r, b, a, b.n / 2 + 1);
    }
    return;
  }

  const bool splits = uses_karatsuba(tier, b.n);
  if (!splits && (a.n <= kLongestDigitProduct || !uses_digits(tier, a.n, b.n))) {
    basecase(tier, r, a, b);
  } else if (a.n == b.n) {
    const Scratch scratch(workspace, karatsuba_scratch(a.n));
    karatsuba(tier, r, a.limbs, b.limbs, a.n, scratch.limbs());
  } else {
    by_smaller_products(workspace, r, a, b, splits ? b.n : kLongestDigitProduct);
  }
}

Limb subtract_product(Workspace& workspace, Limb* r, Number a, Number b) {
  if (a.n < b.n) std::swap(a, b);
  const Tier& tier = workspace.tier();
  const Kernels& kernels = tier.kernels;
  if (uses_karatsuba(tier, b.n) || uses_digits(tier, a.n, b.n)) {
    const Scratch product(workspace, std::int64_t{a.n} + b.n);
    multiply(workspace, product.limbs(), a, b);
    return kernels.sub_n(r, r, product.limbs(), a.n + b.n);
  }
  if (b.n > 1 && kernels.products.subtract != nullptr) {
    return kernels.products.subtract(r, a.limbs, a.n, b.limbs, b.n);
  }
  Limb borrow = 0;
  for (Size j = 0; j < b.n; ++j) {
    borrow =
        subtract_with_borrow(r[a.n + j], kernels.submul_1(r + j, a.limbs, a.n, b.limbs[j]), borrow);
  }
  return borrow;
}

}  // namespace mpngcd
