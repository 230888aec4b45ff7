#include "arith/matrix.h"

#include <algorithm>

#include "arith/multiply.h"

namespace mpngcd {
namespace {

constexpr int kEntryCount = 4;

// Which entry takes each operand to each result; the names are SpectrumMatrix's.
struct Roles {
  int xx, yx, xy, yy;
};
constexpr Roles roles(bool inverse) { return inverse ? Roles{3, 1, 2, 0} : Roles{0, 2, 1, 3}; }

}  // namespace

MatrixSweeps::MatrixSweeps(Workspace& workspace, const Pair (&rows)[2])
    : workspace_(workspace),
      entries_{normalized(rows[0].a, rows[0].n), normalized(rows[0].b, rows[0].n),
               normalized(rows[1].a, rows[1].n), normalized(rows[1].b, rows[1].n)},
      size_(std::max(rows[0].n, rows[1].n)),
      transform_(workspace,
                 size_ >= workspace.parameters().transform_matrix
                     ? transform_length(workspace.kernels(), size_)
                     : 0,
                 kEntryCount + 2) {
  for (int k = 0; transform_.length() > 0 && k < kEntryCount; ++k) {
    transform_.forward(transform_.spectrum(k), entries_[k]);
  }
}

// Blocks go from the top down, so that each result is added to limbs that have been read already.
void MatrixSweeps::apply(const Pair& pair, Size low, bool inverse) const {
  const bool transformed = transform_.length() > 0;
  const Size block_size = transformed ? transform_.length() + 1 - size_ : low;
  for (Size start = (low - 1) / block_size * block_size; start >= 0; start -= block_size) {
    const Size n = std::min(block_size, low - start);
    const Pair rest = {pair.a + start, pair.b + start, pair.n - start};
    // A transform costs the same however short the block is.
    if (transformed && 4 * n >= workspace_.parameters().transform_matrix) {
      block_by_transform(rest, n, inverse);
    } else {
      block_by_products(rest, n, inverse);
    }
  }
}

void MatrixSweeps::block_by_transform(const Pair& pair, Size n, bool inverse) const {
  const Roles role = roles(inverse);
  Residue* x = transform_.spectrum(kEntryCount);
  Residue* y = transform_.spectrum(kEntryCount + 1);
  transform_.forward(x, {pair.a, n});
  transform_.forward(y, {pair.b, n});
  transform_.multiply(x, y,
                      {transform_.spectrum(role.xx), transform_.spectrum(role.yx),
                       transform_.spectrum(role.xy), transform_.spectrum(role.yy), inverse});
  replace_block(pair.a, pair.n, n, transform_.recover(x, n + size_));
  replace_block(pair.b, pair.n, n, transform_.recover(y, n + size_));
}

void MatrixSweeps::block_by_products(const Pair& pair, Size n, bool inverse) const {
  const Roles role = roles(inverse);
  const Size width = n + size_ + 1;
  const Scratch scratch(workspace_, std::int64_t{3} * width);
  Limb* first = scratch.limbs();
  Limb* second = first + width;
  Limb* cross = second + width;

  const auto product = [&](Limb* r, Number x, int entry) {
    const Number u = entries_[entry];
    const Size written = x.n > 0 && u.n > 0 ? x.n + u.n : 0;
    if (written > 0) multiply(workspace_, r, x, u);
    clear(r + written, width - written);
  };
  const auto combine = [&](Limb* r, Number own, int own_entry, Number other, int other_entry) {
    product(r, own, own_entry);
    product(cross, other, other_entry);
    (inverse ? workspace_.kernels().sub_n : workspace_.kernels().add_n)(r, r, cross, width);
  };
  const Number x = normalized(pair.a, n);
  const Number y = normalized(pair.b, n);
  combine(first, x, role.xx, y, role.yx);
  combine(second, y, role.yy, x, role.xy);
  replace_block(pair.a, pair.n, n, first);
  replace_block(pair.b, pair.n, n, second);
}

// Replaces the lowest n of x's `total` limbs by `result`, n + size_ + 1 limbs in two's complement.
void MatrixSweeps::replace_block(Limb* x, Size total, Size n, const Limb* result) const {
  copy(x, result, n);
  const Size overlap = std::min(size_, total - n);
  const Limb carry =
      result[n + size_] + workspace_.kernels().add_n(x + n, x + n, result + n, overlap);
  const Size end = n + overlap;
  if (static_cast<SignedLimb>(carry) < 0) {
    decrement(x + end, total - end, 0 - carry);
  } else {
    increment(x + end, total - end, carry);
  }
}

}  // namespace mpngcd
