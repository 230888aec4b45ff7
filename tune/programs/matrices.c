/* The inverse and the Gram-Schmidt basis of a random rational matrix, in FLINT. */
#include <flint/fmpq_mat.h>
#include <stdio.h>

enum { kSize = 30, kBits = 7, kModulus = 1000003 };

static ulong checksum(const fmpq_mat_t matrix) {
  ulong sum = 0;
  for (slong i = 0; i < kSize; ++i) {
    for (slong j = 0; j < kSize; ++j) {
      sum = 3 * sum + fmpz_fdiv_ui(fmpq_mat_entry_num(matrix, i, j), kModulus);
      sum = (3 * sum + fmpz_fdiv_ui(fmpq_mat_entry_den(matrix, i, j), kModulus)) % kModulus;
    }
  }
  return sum;
}

int main(void) {
  flint_rand_t random; /* Its seed is fixed. */
  flint_randinit(random);
  fmpq_mat_t matrix;
  fmpq_mat_t result;
  fmpq_mat_init(matrix, kSize, kSize);
  fmpq_mat_init(result, kSize, kSize);
  fmpq_mat_randbits(matrix, random, kBits);

  if (!fmpq_mat_inv(result, matrix)) return 1;
  printf("%lu\n", checksum(result));
  fmpq_mat_gso(result, matrix);
  printf("%lu\n", checksum(result));
  return 0;
}
