/* Leaves mpz_lcm by longjmp, as interpreters do when memory runs out, and then computes a gcd. */
#include <gmp.h>
#include <setjmp.h>
#include <stddef.h>

static jmp_buf top_level;

static void* escape(size_t bytes) {
  (void)bytes;
  longjmp(top_level, 1);
}

int main(void) {
  static mpz_t a, b, result;
  mpz_init_set_ui(a, 12);
  mpz_init_set_ui(b, 18);
  mpz_init(result);
  mp_set_memory_functions(escape, NULL, NULL);
  if (setjmp(top_level) == 0) {
    mpz_lcm(result, a, b);
    return 1;
  }
  mp_set_memory_functions(NULL, NULL, NULL);
  mpz_gcd(result, a, b);
  return mpz_cmp_ui(result, 6) != 0;
}
