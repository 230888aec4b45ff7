// Racing on the operands that a program had.
#pragma once

#include "bench/sides.h"

namespace mpngcd::tune {

// Prints a row for each routine and class of sizes, and one for the whole. With no entries, the
// calls are made as they were recorded, and go by their longest number. Otherwise each entry takes
// the gcds under them, which go by the shorter operand.
void replay(Sides& sides, const std::string& path, std::span<const Entry* const> entries,
            double seconds, bool csv);

}  // namespace mpngcd::tune
