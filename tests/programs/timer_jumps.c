/* Leaves mpz_gcd by siglongjmp from a timer thousands of times, as PARI and Sage do on Ctrl-C. Then
 * another thread calls dlopen, which hangs if a jump left a lock held. */
#include <dlfcn.h>
#include <gmp.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>

enum { kJumps = 5000, kBits = 64000 };

static sigjmp_buf top_level;
static volatile sig_atomic_t may_jump, jumps;

static void jump(int number) {
  (void)number;
  if (!may_jump) return;
  may_jump = 0;
  ++jumps;
  siglongjmp(top_level, 1);
}

/* Such programs hold the signal back inside GMP's allocator, and nowhere else. */
static void* reallocate(void* block, size_t old_bytes, size_t bytes) {
  (void)old_bytes;
  const sig_atomic_t before = may_jump;
  may_jump = 0;
  if (bytes == 0) free(block);
  void* moved = bytes == 0 ? NULL : realloc(block, bytes);
  may_jump = before;
  return moved;
}
static void* allocate(size_t bytes) { return reallocate(NULL, 0, bytes); }
static void release(void* block, size_t bytes) { reallocate(block, bytes, 0); }

static void* load(void* name) { return dlopen(name, RTLD_NOW); }

int main(void) {
  static mpz_t b, b7, b3, g;
  mp_set_memory_functions(allocate, reallocate, release);
  mpz_inits(b, b7, b3, g, NULL);
  mpz_setbit(b, kBits);
  mpz_sub_ui(b, b, 1);
  mpz_mul_ui(b7, b, 7);
  mpz_mul_ui(b3, b, 3);
  mpz_gcd(g, b7, b3); /* So that no jump lands in lazy binding, or where g grows. */

  signal(SIGALRM, jump);
  const struct itimerval often = {{0, 97}, {0, 97}};
  setitimer(ITIMER_REAL, &often, NULL);
  sigsetjmp(top_level, 1);
  for (may_jump = jumps < kJumps; may_jump;) mpz_gcd(g, b7, b3);
  signal(SIGALRM, SIG_IGN);

  pthread_t thread;
  void* library = NULL;
  pthread_create(&thread, NULL, load, "libm.so.6");
  pthread_join(thread, &library);
  mpz_gcd(g, b7, b3);
  return library == NULL || mpz_cmp(g, b) != 0;
}
