// Comparisons of GMP's mpz and mpq functions, as some library has them, with the oracle's: values,
// what is returned, and how far the results grow. The tests and the fuzzer share them.
#pragma once

#include <array>
#include <string>

#include "mpz/layer.h"
#include "reference/shapes.h"

namespace mpngcd::test {

#define MPNGCD_SYMBOL_OF(name) MPNGCD_QUOTED(name)
#define MPNGCD_QUOTED(symbol) #symbol

// The functions that the layer replaces, and those that make variables for them.
struct MpzLibrary {
#define MPNGCD_FIELD(Result, name, parameters, arguments) decltype(::name)* name;
  MPNGCD_MPZ_LAYER(MPNGCD_FIELD)
#undef MPNGCD_FIELD
  decltype(::mpz_init)* mpz_init;
  decltype(::_mpz_realloc)* _mpz_realloc;
  decltype(::mpz_clear)* mpz_clear;

  static MpzLibrary from_symbols(void* (*find)(const char* symbol));
};

const MpzLibrary& oracle_library();

struct Integer {
  Limbs magnitude;
  bool negative = false;
  bool operator==(const Integer&) const = default;
};

Integer small_integer(long value);
// Clears x.
Integer take_value(const MpzLibrary& library, mpz_ptr x);

// Each tries every way in which results may alias operands, and returns a description of the first
// mismatch, or nothing. The variables start with no spare limbs, with a few or with plenty.
std::string check_integers(const MpzLibrary& library, const Integer& a, const Integer& b,
                           Random& random);
// The fractions parts[0] / parts[1] and parts[2] / parts[3], as they are and in lowest terms.
// Whatever GMP fails on is left out: division by zero, and arithmetic on a negative denominator.
std::string check_rationals(const MpzLibrary& library, const std::array<Integer, 4>& parts,
                            Random& random);

// Both of them, on the operands in several roles and with random signs.
std::string check_in_every_role(const MpzLibrary& library, const Operands& x, const Operands& y,
                                Random& random);

}  // namespace mpngcd::test
