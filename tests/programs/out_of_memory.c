/* Leaves the process no more address space, and asks for a gcd that needs scratch. */
#include <mpngcd.h>
#include <sys/resource.h>

enum { kLimbs = 1000000 };
static mpngcd_limb_t x[kLimbs], y[kLimbs];

int main(void) {
  const struct rlimit nothing = {0, 0};
  x[0] = x[kLimbs - 1] = y[kLimbs - 1] = 3;
  y[0] = 5;
  setrlimit(RLIMIT_AS, &nothing);
  mpngcd_gcd_any(x, x, kLimbs, y, kLimbs);
  return 0;
}
