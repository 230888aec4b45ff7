// A product that is longer than its transform comes out modulo B^length - 1. A number that exceeds
// the length by a few limbs is fixed by that residue and as many of its lowest limbs, which cost
// less than a transform of twice the length.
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

// r = a b, in two parts. Each factor is within the length, and they are at most 3 / 2 of it
// together. The first part takes scratch of its own, and so best precedes the Transform.
void start_product(Workspace& workspace, Limb* r, Size length, Number a, Number b);
// `spectrum` is the product of theirs, and n the sum of their sizes.
void finish_product(const Kernels& kernels, const Transform& transform, Limb* r, Size n,
                    Residue* spectrum);

}  // namespace mpngcd
