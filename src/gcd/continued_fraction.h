// The terms of a fraction's continued fraction, which are Euclid's quotients.
#pragma once

#include "arith/workspace.h"
#include "engine/quotient_stream.h"

namespace mpngcd {

// Gives the sink the terms of a / b, or of -a / b, with the first as its magnitude. a and b > 0 are
// normalised, and are not read once the sink has been called. Returns whether it took them all.
bool continued_fraction(Workspace& workspace, Number a, Number b, bool negative, TermSink sink);

}  // namespace mpngcd
