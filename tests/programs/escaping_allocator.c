/* Calls the gcd family from deep in the stack, directly and through each function of GMP that uses
 * it. With an argument it leaves mpz_lcm by longjmp before each, as interpreters do when memory
 * runs out. */
#include <gmp.h>
#include <setjmp.h>
#include <stdlib.h>

static jmp_buf top_level;
static mpz_t a, b, result;

static void* escape(size_t bytes) {
  (void)bytes;
  longjmp(top_level, 1);
}

static void leave_a_call(void) {
  static mpz_t without_room;
  mpz_init(without_room);
  mp_set_memory_functions(escape, NULL, NULL);
  if (setjmp(top_level) == 0) {
    mpz_lcm(without_room, a, b);
    abort();
  }
  mp_set_memory_functions(NULL, NULL, NULL);
}

enum { kWays = 11 };

static long call(int way) {
  switch (way) {
    case 0:
      return mpz_gcd(result, a, b), 0;
    case 1:
      return mpz_lcm_ui(result, a, 35), 0;
    case 2:
      return mpz_mfac_uiui(result, 100, 6), 0;
    case 3:
      return mpz_kronecker_si(a, -1009);
    case 4:
      return mpz_kronecker_ui(a, 1009);
    case 5:
      return mpz_si_kronecker(-1009, b);
    case 6:
      return mpz_ui_kronecker(1009, b);
    case 7:
      return mpz_set_si(result, -1), mpz_powm(result, a, result, b), 0;
    case 8:
      return mpz_set_ui(result, 64UL * 729), mpz_perfect_power_p(result);
    case 9:
      return mpz_set_str(result, "1000000000000000000000000000099", 10),
             mpz_nextprime(result, result), 0;
    default:
      return (long)mpn_gcd_1(mpz_limbs_read(a), 1, 35);
  }
}

static long call_from_deeper(int way) {
  volatile long padding[4096];
  padding[0] = call(way);
  return padding[0];
}

int main(int argc, char** argv) {
  (void)argv;
  mpz_init_set_ui(a, 1000003);
  mpz_init_set_ui(b, 999983);
  mpz_init(result);
  for (int way = 0; way < kWays; ++way) {
    if (argc > 1) leave_a_call();
    call_from_deeper(way);
  }
  return 0;
}
