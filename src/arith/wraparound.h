// A product that is longer than its transform comes out modulo B^length - 1. A number that exceeds
// the length by a few limbs is fixed by that residue and as many of its lowest limbs, which cost
// far less than a transform of twice the length.
#pragma once

#include "arith/transform.h"

namespace mpngcd {

// Writes a residue of x, in `length` limbs. x.n <= 2 length.
void wrap(const Kernels& kernels, Limb* residue, Size length, Number x);

// x has the `length` limbs of a residue, and then the lowest `excess` <= length limbs of a number
// below B^excess (B^length - 1). Makes it that number.
void unwrap(const Kernels& kernels, Limb* x, Size length, Size excess);

// Writes the residue of the product that a multiplication left in `spectrum`.
void recover_residue(const Kernels& kernels, const Transform& transform, Limb* residue,
                     Residue* spectrum);

// r = a b, from the product of their spectra. Each factor is within the transform's length, and
// they are at most 3 / 2 of it together.
void recover_product(Workspace& workspace, const Transform& transform, Limb* r, Residue* spectrum,
                     Number a, Number b);

}  // namespace mpngcd
