/* Succeeds if the program, a library (this file with -DLIBRARY), a table that the loader copies
 * from the one to the other, and dlsym all have the same address for mpz_gcd. */
#include <dlfcn.h>
#include <gmp.h>
#include <stddef.h>

typedef void (*Operation)(mpz_ptr, mpz_srcptr, mpz_srcptr);
extern const Operation table[2];
Operation gcd_of_library(void);

#ifdef LIBRARY
const Operation table[2] = {mpz_add, mpz_gcd};
Operation gcd_of_library(void) { return mpz_gcd; }
#else
int main(void) {
  const Operation found = (Operation)dlsym(dlopen(NULL, RTLD_NOW), "__gmpz_gcd");
  return (table[1] != mpz_gcd) + 2 * (gcd_of_library() != mpz_gcd) + 4 * (found != mpz_gcd);
}
#endif
