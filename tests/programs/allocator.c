/* Installs an allocator in GMP, and says whether mpn_gcd then takes its scratch from it. With LATE,
 * GMP is loaded as Python loads it: after us, and with RTLD_LOCAL. */
#include <dlfcn.h>
#include <mpngcd.h>
#include <stdio.h>
#include <stdlib.h>

typedef void Installer(void* (*)(size_t), void* (*)(void*, size_t, size_t),
                       void (*)(void*, size_t));
Installer __gmp_set_memory_functions;

enum { kLimbs = 3000 };
static mpngcd_limb_t x[kLimbs], y[kLimbs];
static size_t allocated, freed;

static void* allocate(size_t bytes) {
  allocated += bytes;
  return malloc(bytes);
}

static void release(void* block, size_t bytes) {
  freed += bytes;
  free(block);
}

static void compute(void) {
  for (mpngcd_limb_t i = 0; i < kLimbs; ++i) {
    x[i] = i * i * 0x9e3779b9 | 1;
    y[i] = ~x[i] * x[i] | 1;
  }
  mpn_gcd(x, x, kLimbs, y, kLimbs);
}

int main(void) {
  compute();
#ifdef LATE
  Installer* install = (Installer*)dlsym(dlopen("libgmp.so.10", RTLD_NOW | RTLD_LOCAL),
                                         "__gmp_set_memory_functions");
#else
  Installer* install = __gmp_set_memory_functions;
#endif
  install(allocate, NULL, release);
  compute();
  puts(allocated > 0 ? "used" : "unused");
  return freed != allocated;
}
