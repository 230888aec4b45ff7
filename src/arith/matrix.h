// A 2x2 matrix of many-limb entries, applied to pairs of numbers.
#pragma once

#include "arith/transform.h"
#include "limb/pair.h"

namespace mpngcd {

// Transforms the entries once, for any number of uses; each block of an operand is then transformed
// once too. With m-limb entries the scratch is 21 transform_length(m) limbs and a little more.
class MatrixSweeps {
 public:
  // The rows must outlive this object.
  MatrixSweeps(Workspace& workspace, const Pair (&rows)[2]);

  // The size of the largest entry.
  Size size() const { return size_; }

  // Both work in place, modulo B^pair.n. The matrix acts on the lowest `low` < pair.n limbs; the
  // limbs above them are added to the result where they stand.
  // (u11 a - u01 b, u00 b - u10 a):
  void inverse(const Pair& pair, Size low) const { apply(pair, low, true); }
  // (u00 a + u10 b, u01 a + u11 b):
  void forward(const Pair& pair, Size low) const { apply(pair, low, false); }

 private:
  void apply(const Pair& pair, Size low, bool inverse) const;
  void block_by_transform(const Pair& pair, Size n, bool inverse) const;
  void block_by_products(const Pair& pair, Size n, bool inverse) const;
  void replace_block(Limb* x, Size total, Size n, const Limb* result) const;

  Workspace& workspace_;
  Number entries_[4];  // Row by row.
  Size size_;
  Transform transform_;
};

}  // namespace mpngcd
