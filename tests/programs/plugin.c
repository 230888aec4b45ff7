/* A plug-in that gives its GMP an allocator whose blocks no other allocator can take, and which
 * aborts if it is used between the plug-in's turns. A turn is prepare(), compute() and finish(). */
#include <gmp.h>
#include <stdlib.h>

#ifndef OFFSET
#define OFFSET 16
#endif

static int has_turn;
static mpz_t a, b;

static void* reallocate(void* block, size_t old_bytes, size_t bytes) {
  (void)old_bytes;
  if (!has_turn) abort();
  char* moved = realloc(block != NULL ? (char*)block - OFFSET : NULL, bytes + OFFSET);
  return moved + OFFSET;
}
static void* allocate(size_t bytes) { return reallocate(NULL, 0, bytes); }
static void release(void* block, size_t bytes) {
  (void)bytes;
  free((char*)block - OFFSET);
}

/* 2^m - 1 */
static void set_mersenne(mpz_ptr x, mp_bitcnt_t m) {
  mpz_init(x);
  mpz_setbit(x, m);
  mpz_sub_ui(x, x, 1);
}

/* Their gcd, 2^7 - 1, needs scratch from the heap. */
void prepare(void) {
  has_turn = 1;
  mp_set_memory_functions(allocate, reallocate, release);
  set_mersenne(a, 7UL * 28657);
  set_mersenne(b, 7UL * 17711);
}

/* With -O2 a tail call, so its return address is the host's. b must grow. */
#ifdef BY_POINTER
void (*lcm)(mpz_ptr, mpz_srcptr, mpz_srcptr) = mpz_lcm;
void compute(void) { lcm(b, a, b); }
#else
void compute(void) { mpz_lcm(b, a, b); }
#endif

/* OFFSET if the answer is right, else 0. */
int finish(void) {
  const int right = mpz_sizeinbase(b, 2) == 7UL * (28657 + 17711) - 6 && mpz_divisible_p(b, a);
  mpz_clear(a);
  mpz_clear(b);
  has_turn = 0;
  return right ? OFFSET : 0;
}
