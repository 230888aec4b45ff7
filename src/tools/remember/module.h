// What mpngcd_remember.so offers to the module of `mpngcd run`, which refers to it weakly.
#pragma once

#include "mpngcd.h"
#include "mpz/factors.h"

extern "C" {
[[gnu::visibility("default")]] decltype(mpngcd_gcd) mpngcd_remembering_gcd;
[[gnu::visibility("default")]] mpngcd::mpz::FactorFinder mpngcd_remembering_factors;
}
