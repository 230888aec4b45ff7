/* Usage: repeats mpn_gcd|own_mpn_gcd|mpz_gcd|mpq_add same|different CALLS LIMBS
 *          Makes the calls, and prints how many reached mpngcd_gcd_any.
 *        repeats mixed
 *          Prints a checksum of many results from a few related numbers. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <gmp.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef mp_size_t GcdAny(mp_ptr, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t);
typedef mp_size_t Gcd(mp_ptr, mp_ptr, mp_size_t, mp_ptr, mp_size_t);

static gmp_randstate_t state;
static GcdAny* cores_gcd_any;
static long computed;
static unsigned long checksum;

mp_size_t mpngcd_gcd_any(mp_ptr g, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn) {
  ++computed;
  return cores_gcd_any(g, a, an, b, bn);
}

static unsigned long below(unsigned long bound) { return gmp_urandomm_ui(state, bound); }

static void set_odd(mpz_ptr x, unsigned long bits) {
  mpz_urandomb(x, state, bits);
  mpz_setbit(x, 0);
  mpz_setbit(x, bits - 1);
}

static void note(mpz_srcptr x) { checksum = 3 * checksum + mpz_fdiv_ui(x, 1000000007); }

/* b is odd and no longer than a. The gcd replaces a, as it does under GMP's mpz_gcd. */
static void note_mpn_gcd(Gcd* gcd, mpz_srcptr a, mpz_srcptr b) {
  mpz_t x, y;
  mpz_init_set(x, a);
  mpz_init_set(y, b);
  x->_mp_size = (int)gcd(x->_mp_d, x->_mp_d, x->_mp_size, y->_mp_d, y->_mp_size);
  note(x);
  mpz_clears(x, y, NULL);
}

static void repeat(const char* routine, int same, long calls, unsigned long limbs) {
  /* What a library sees that was loaded with RTLD_DEEPBIND. */
  Gcd* const own = (Gcd*)dlsym(dlopen("libgmp.so.10", RTLD_NOW), "__gmpn_gcd");
  mpq_t x, y, sum;
  mpq_inits(x, y, sum, NULL);
  mpq_set_ui(x, 1, 1);
  mpq_set_ui(y, 1, 1);
  mpz_ptr a = mpq_denref(x), b = mpq_denref(y);
  for (long k = 0; k < calls; ++k) {
    if (k == 0 || !same) set_odd(a, limbs * GMP_LIMB_BITS), set_odd(b, limbs * GMP_LIMB_BITS);
    if (strcmp(routine, "mpn_gcd") == 0) note_mpn_gcd(mpn_gcd, a, b);
    if (strcmp(routine, "own_mpn_gcd") == 0) note_mpn_gcd(own, a, b);
    if (strcmp(routine, "mpz_gcd") == 0) mpz_gcd(mpq_numref(sum), k % 2 ? a : b, k % 2 ? b : a);
    if (strcmp(routine, "mpq_add") == 0) mpq_add(sum, x, y);
  }
  printf("%ld\n", computed);
}

/* Numbers with a common factor, two of which differ in one bit, times powers of two. */
static void mix_at_size(unsigned long limbs, unsigned long most_twos) {
  enum { kNumbers = 4, kCalls = 300 };
  mpz_t pool[kNumbers], common;
  mpq_t x, y;
  mpz_init(common);
  mpq_inits(x, y, NULL);
  const unsigned long bits = limbs * GMP_LIMB_BITS, common_bits = 1 + below(bits / 2);
  set_odd(common, common_bits);
  for (int k = 0; k < kNumbers; ++k) {
    mpz_init(pool[k]);
    set_odd(pool[k], bits - common_bits - below(bits / 4));
    mpz_mul(pool[k], pool[k], common);
  }
  mpz_set(pool[0], pool[1]);
  mpz_combit(pool[0], bits / 2);
  if (limbs % 3 == 0) mpz_set_ui(pool[2], 1);

  mpz_ptr parts[] = {mpq_numref(x), mpq_denref(x), mpq_numref(y), mpq_denref(y)};
  for (int call = 0; call < kCalls; ++call) {
    for (int k = 0; k < 4; ++k) mpz_mul_2exp(parts[k], pool[below(kNumbers)], below(most_twos));
    mpz_srcptr odd = pool[below(kNumbers)];
    if (mpz_cmp(parts[0], odd) >= 0) note_mpn_gcd(mpn_gcd, parts[0], odd);
    if (call % 6 == 0) mpz_gcd(parts[0], parts[0], parts[1]);
    if (call % 6 == 1) mpz_lcm(parts[0], parts[0], parts[1]);
    if (call % 6 == 2) mpq_canonicalize(x);
    if (call % 6 == 3) mpq_sub(x, x, y);
    if (call % 6 == 4) mpq_mul(x, x, y);
    if (call % 6 == 5) mpq_div(y, x, y);
    for (int k = 0; k < 4; ++k) note(parts[k]);
  }
  for (int k = 0; k < kNumbers; ++k) mpz_clear(pool[k]);
  mpz_clear(common);
  mpq_clears(x, y, NULL);
}

static void* mix_up_to_16_limbs(void* unused) {
  for (unsigned long limbs = 2; limbs < 16; ++limbs) mix_at_size(limbs, GMP_LIMB_BITS);
  mix_at_size(16, 1);
  return unused;
}

static int mix(void) {
  for (unsigned long limbs = 2; limbs < 200; limbs += 1 + limbs / 4)
    mix_at_size(limbs, 3 * GMP_LIMB_BITS);
  pthread_attr_t least;
  pthread_t thread;
  pthread_attr_init(&least);
  if (pthread_attr_setstacksize(&least, (size_t)PTHREAD_STACK_MIN) != 0 ||
      pthread_create(&thread, &least, mix_up_to_16_limbs, NULL) != 0)
    return 1;
  pthread_join(thread, NULL);
  printf("%lu\n", checksum);
  fprintf(stderr, "%ld\n", computed);
  return 0;
}

int main(int argc, char** argv) {
  gmp_randinit_default(state);
  cores_gcd_any = (GcdAny*)dlsym(RTLD_NEXT, "mpngcd_gcd_any");
  if (argc != 5) return mix();
  repeat(argv[1], strcmp(argv[2], "same") == 0, strtol(argv[3], NULL, 10),
         strtoul(argv[4], NULL, 10));
  return 0;
}
