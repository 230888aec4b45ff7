// Racing on the operands that a program had.
#pragma once

#include "race/sides.h"

namespace mpngcd::tune {

// Prints a row for each routine and class of sizes, and one for the whole. With no routines, the
// calls are made as they were recorded, and go by their longest number. Otherwise each routine
// takes the gcds under them, which go by the shorter operand.
void replay(Sides& sides, const std::string& path, std::span<const Routine* const> routines,
            double seconds, bool csv);

}  // namespace mpngcd::tune
