// The contract of every kernel: the inner loops that each tier supplies in its own way.
#pragma once

#include "limb/limb.h"
#include "limb/pair.h"

namespace mpngcd {

inline constexpr int kVectorBytes = 64;
inline constexpr Size kVectorLimbs = kVectorBytes / sizeof(Limb);
[[gnu::always_inline]] constexpr Size round_up_to_vector(Size n) {
  return (n + kVectorLimbs - 1) & -kVectorLimbs;
}

// ---- Binary gcd ----

// Both operands are odd.
using Gcd11Kernel = Limb(Limb a, Limb b);
using Gcd22Kernel = mpngcd_double_limb_t(Limb a1, Limb a0, Limb b1, Limb b0);
// gcd(a, b) and gcd(c, d), all odd. A chain of steps leaves room in the CPU for a second.
using Gcd11PairKernel = mpngcd_double_limb_t(Limb a, Limb b, Limb c, Limb d);
// Any values; g may be a or b.
using BatchKernel = void(Limb* g, const Limb* a, const Limb* b, Size count);

// A round of binary steps, (a, b) -> (|a - b| / 2^z, min(a, b)), on odd operands. It finds zeros
// from their low words and compares their high words. It is two runs of steps, with fresh low words
// between them.
struct BinaryRound {
  Limb a_next, b_next;  // The limbs above the low words.
  Limb sign_flips;      // The Jacobi kernel toggles bit 0 if the steps negate (a|b).

  Matrix1 matrix;  // (a; b) = matrix (a'; b'), with determinant 2^shift.
  Limb shift;      // The sum of every z, below 2 kLimbBits - 4.
  Limb swapped;    // 1 if a' and b' were exchanged after the steps, to give that determinant.
  Limb high_bits;  // The high words of a' and b', or-ed together.
};

// A run shrinks the high words by less than this many bits. They start above B / 2^kRunBits.
inline constexpr int kRunBits = kHalfLimbBits - 1;
// A round has fewer steps than this, and each adds at most 1 to a high word's error.
inline constexpr Limb kHighWordError = kLimbBits;
// No step brings a high word below this, which is well above that.
inline constexpr Limb kLeastHighWord = 128;

using BinaryRoundKernel = void(BinaryRound* round, Limb a_low, Limb b_low, Limb a_high,
                               Limb b_high);

// ---- Passes over n >= 1 limbs ----

// r = a v, r += a v or r -= a v. Returns the limb carried or borrowed. r may be a; for r = a v it
// may also lie below a.
using PassKernel = Limb(Limb* r, const Limb* a, Size n, Limb v);
// r = a + b or r = a - b. Returns the bit carried or borrowed. r may be a or b.
using CarryKernel = Limb(Limb* r, const Limb* a, const Limb* b, Size n);

// Schoolbook products of several passes at once, for an >= 1 and bn >= 2. r has an + bn limbs, and
// overlaps neither factor.
struct ProductKernels {
  // r = a b.
  void (*multiply)(Limb* r, const Limb* a, Size an, const Limb* b, Size bn);
  // r -= a b. Returns the bit borrowed.
  Limb (*subtract)(Limb* r, const Limb* a, Size an, const Limb* b, Size bn);
};

// ---- Sweeps: a matrix applied to two numbers of n >= 1 words, which are limbs or digits ----

// The results go to r and s. Those may be a and b, or start up to kMostDropped words below them.
template <class Word>
using SweepKernelOn = void(const Matrix1* m, Word* r, Word* s, const Word* a, const Word* b,
                           Size n);
using SweepKernel = SweepKernelOn<Limb>;
inline constexpr Size kMostDropped = 2;

// With D the base of the words, a sweep needs entries below D, and columns that sum to at most D.
template <class Word>
constexpr bool suits_sweeps(const Matrix1& m) {
  constexpr DoubleLimb kBase = DoubleLimb{1} << kBitsIn<Word>;
  return (m.u[0][0] | m.u[0][1] | m.u[1][0] | m.u[1][1]) < kBase &&
         DoubleLimb{m.u[0][0]} + m.u[1][0] <= kBase && DoubleLimb{m.u[0][1]} + m.u[1][1] <= kBase;
}

template <class Word>
struct SweepsOn {
  // (u11 a - u01 b, u00 b - u10 a) mod D^n.
  SweepKernelOn<Word>* inverse;
  // (u00 a + u10 b, u01 a + u11 b), n + 1 words.
  SweepKernelOn<Word>* forward;
  // The inverse mod D^(n + 1). Null on tiers whose binary rounds work in place.
  SweepKernelOn<Word>* inverse_wide = nullptr;

  // Multiplies a row of a matrix by m.
  [[gnu::always_inline]] void extend(PairOf<Word>& row, const Matrix1& m) const {
    forward(&m, row.a, row.b, row.a, row.b, row.n++);
    row.n -= Size{row.tops() == 0};
  }
};
using Sweeps = SweepsOn<Limb>;

// ---- Binary rounds and their sweeps, for as long as they can go on ----

// asm/x86_64/binary_rounds.inc mirrors the layout.
template <class Word>
struct BinaryRoundsOn {
  // Odd, and of two words or more. Unless the kernel works in place, each array has kMostDropped
  // words of room below it and two above. It leaves odd numbers times 2^offset, whose top words
  // may be zero.
  PairOf<Word> operands;
  Limb top;           // Their top_bits().
  Size size;          // Stop at so many words, not counting the offset.
  PairOf<Word>* row;  // Multiplied by each round's matrix, unless null or the kernel is Jacobi's.
  const SweepsOn<Word>* sweeps;  // The tier's. A kernel that works in place has its own.
  Limb sign_flips;               // 0 or 1. The Jacobi kernel toggles it if the rounds negate (a|b).

  Limb offset;    // Less than a word.
  BitCount twos;  // The sum of the rounds' shifts, but 0 from the Jacobi kernel.
};

// Why the rounds ended. Operands agree at one end, or will after a few steps.
enum class Obstacle { kNone, kSizesDiffer, kOperandsAgree };

template <class Word>
using BinaryRoundsKernelOn = Obstacle(BinaryRoundsOn<Word>* task);

template <class Word>
struct BinaryRoundsKernelsOn {
  BinaryRoundsKernelOn<Word>*plain, *jacobi;
  bool in_place = false;  // They stay within the operands' words, and leave no offset.
};

// ---- Digits, for IFMA ----

// An array of digits is aligned for vectors, and the kernels may read and overwrite it to the end
// of its last vector. The sweeps also read the digit before it, which must be zero.
[[gnu::always_inline]] constexpr Size digits_for(Size limbs) { return (limbs * 16 + 12) / 13; }
inline constexpr Size kLongestDigitProduct = 256;
inline constexpr Size kLeastRoundsSize = 2;

inline constexpr Size kReciprocalLimbs = 6;
inline constexpr BitCount kReciprocalBits = kReciprocalLimbs * kLimbBits;
inline constexpr Size kLongestDigitDivisor = 704;

// All of a division of ordinary limbs but its last step: it finds a q with 0 <= x - q d < 2^39 d.
struct DigitDivision {
  const Limb* x;
  Size xn;  // At least dn + 2.
  const Limb* d;
  Size dn;  // From 2 to kLongestDigitDivisor. The top limb is nonzero.
  // If d has b bits, this is 2^(b + kReciprocalBits - 1) / d, less something between 0 and 4.
  Limb reciprocal[kReciprocalLimbs];
  Limb* quotient;  // Gets q, in xn - dn + 1 limbs.
  Limb* rest;      // Gets x - q d, in dn + 1 limbs, and may be x. If null, that saves up to half.
  Digit* scratch;

  static constexpr Size scratch_for(Size xn, Size dn) {
    return 2 * digits_for(xn) + digits_for(dn) + 13 * kVectorLimbs;
  }
};

struct DigitKernels {
  SweepsOn<Digit> sweeps;
  // In place, from above a `size` of kLeastRoundsSize or more. They need zeros from the end of each
  // number to that of its last vector, and room for a vector above the digit after it.
  BinaryRoundsKernelsOn<Digit> binary_rounds;
  // Writes digits_for(n) digits, and zeros to the end of their last vector.
  void (*from_limbs)(Digit* digits, const Limb* x, Size n);
  // Writes exactly n limbs, from digit_count digits.
  void (*to_limbs)(Limb* x, Size n, const Digit* digits, Size digit_count);
  // r = a b on ordinary limbs, for 1 <= bn <= an <= kLongestDigitProduct. r overlaps neither.
  void (*multiply)(Limb* r, const Limb* a, Size an, const Limb* b, Size bn);
  void (*divide)(const DigitDivision& task);
};

// ---- Lehmer's steps on digits in doubles ----

inline constexpr int kDoubleDigitBits = 51;
[[gnu::always_inline]] constexpr Size double_digits_for(Size limbs) {
  return (limbs * kLimbBits + kDoubleDigitBits - 1) / kDoubleDigitBits;
}
// The doubles that a pair of such numbers takes: zeros below, and room for whole blocks above.
[[gnu::always_inline]] constexpr Size double_digits_room(Size limbs) {
  return round_up_to_vector(2 * double_digits_for(limbs)) + 4 * kVectorLimbs;
}

// A state that follows Euclid's steps. (x, y) -> (y, x - q y) takes it to next[q mod 4][state], and
// the same followed by a step with a quotient of 1 to next[4 + q mod 4][state].
struct StepAutomaton {
  static constexpr int kStateCount = 64;
  const std::uint8_t (*next)[kStateCount];  // Null if there is nothing to follow.
  Limb state;
};

// More quotients than one round of the kernel finds.
inline constexpr Size kRoundQuotients = 2 * kLimbBits;

// Euclid's steps on the operands until they have about `size` >= 1 limbs, or sooner if they meet a
// quotient above about 2^25 or come near the floor.
struct LehmerTask {
  Pair* operands;  // Trimmed, before and after, as the rows are.
  Size size;
  Floor floor;
  // Up to two rows, which are multiplied by the matrix of the steps. They fit in `longest_row`
  // limbs.
  Pair* rows;
  Size row_count, longest_row;
  StepAutomaton automaton;
  bool divides;  // Whether to use the hardware's divider.
  double*
      scratch;     // Aligned; double_digits_room for the operands, and for each row at its longest.
  Size divisions;  // The result: how many were made.
  // If there is no automaton, and these are not null: room for the quotients, of which the first is
  // a's by b. Some may be 0. The kernel moves `listed` past them, and stops before the room is
  // full.
  Limb* listed = nullptr;
  const Limb* list_end = nullptr;
};

// It may be called only if mode_suits_doubles().
using LehmerKernel = void(LehmerTask& task);

// ---- Number-theoretic transforms ----

inline constexpr int kPrimeCount = 3;
inline constexpr Size kShortestTransform = 64;
// Room around the residues of each prime, for the limbs that carries add. It also keeps the arrays
// from sharing cache sets.
inline constexpr Size kResiduePadding = 2 * kVectorLimbs;

// A number modulo one of the primes, in a tier's own format: an integer or a double.
enum class Residue : Limb {};

// A spectrum is kPrimeCount aligned arrays of `length` residues, `stride` residues apart.
struct TransformPlan {
  Size length;        // A power of two, from kShortestTransform to the kernels' `longest`.
  Size stride;        // length + kResiduePadding
  Residue* twiddles;  // The size of a spectrum.
};

// Four spectra. They map (x, y) to (x xx + y yx, x xy + y yy).
struct SpectrumMatrix {
  const Residue *xx, *yx, *xy, *yy;
  bool negate_cross_terms;  // Subtract y yx and x xy.
};

struct TransformKernels {
  Size longest;
  bool on_doubles;  // Then they may be called only if mode_suits_doubles().
  Limb primes[kPrimeCount];
  void (*make_twiddles)(const TransformPlan& plan);
  // The spectrum of x, for 0 <= n <= length.
  void (*forward)(const TransformPlan& plan, Residue* spectrum, const Limb* x, Size n);
  void (*multiply)(const TransformPlan& plan, Residue* x, const Residue* factor);
  void (*multiply_matrix)(const TransformPlan& plan, Residue* x, Residue* y,
                          const SpectrumMatrix& m);
  // Takes what one multiplication left back to coefficients c[i], and writes c[i] + bias as
  // v0 + p0 (v1 + p1 v2), with vk at index i - 1 of array k. The bias, (longest / 2) B (B - 1),
  // makes every coefficient positive. The memory then holds limbs, and is returned as such.
  Limb* (*inverse)(const TransformPlan& plan, Residue* spectrum);
};

struct Kernels {
  Gcd11Kernel* gcd_11;
  Gcd22Kernel* gcd_22;
  Gcd11PairKernel* gcd_11_pair;
  BatchKernel* gcd_batch;
  BinaryRoundsKernelsOn<Limb> binary_rounds;
  PassKernel* mul_1;
  PassKernel* addmul_1;
  PassKernel* submul_1;
  CarryKernel* add_n;
  CarryKernel* sub_n;
  ProductKernels products = {};  // Null on tiers that go pass by pass.
  Sweeps sweeps;
  const DigitKernels* digits;      // Null on tiers without IFMA.
  LehmerKernel* lehmer = nullptr;  // Null on tiers without vectors of doubles.
  const TransformKernels* transform;
};

}  // namespace mpngcd
