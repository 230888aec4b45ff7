// void binary_round[_jacobi](BinaryRound *round, Limb a_low, Limb b_low, Limb a_high, Limb b_high)
//
// src/kernels/generic/binary.cpp is the same in C++, and says why a column of the matrix fits one
// register. Zeros can be counted as well on the negated operands. So b_low is kept negated: the
// difference is then a sum, and a swap negates both words and needs no absolute value. Only the
// Jacobi symbol minds the signs, and its kernel keeps the true ones.

#include "common.inc"

// BinaryRound.
#define A_NEXT     (0 * LIMB)           // and b_next
#define SIGN_FLIPS (2 * LIMB)
#define MATRIX     (3 * LIMB)
#define SHIFT      (7 * LIMB)           // and swapped
#define HIGH_BITS  (9 * LIMB)

#define RUN_BITS 31
#define LEAST_HIGH_WORD 128
#define FIRST_PAIRS 8
#define SECOND_PAIRS 9

round       .req x0
a_low       .req x1
b_low       .req x2
a_high      .req x3
b_high      .req x4
flips       .req x5                     // the parity of bits 1 and 2 counts
table       .req x6
zeros       .req x7
least       .req x8
first       .req x9                     // the columns
second      .req x10
pairs       .req x11
difference  .req x12
larger      .req x13                    // the column of the larger operand
a_half      .req x14                    // the high words half-way through a pair
b_half      .req x15
flip        .req x16
flip_w      .req w16
first_det   .req x17

// Between and after the runs, in registers that the steps do not keep.
u00         .req x14
u01         .req x15
u10         .req x9
u11         .req x10
det         .req x11
// The entries fit half a limb, and 32-bit products are quicker on some CPUs.
u00_w       .req w14
u01_w       .req w15
u10_w       .req w9
u11_w       .req w10

// For 2 z + (1 unless swapped), the bits of the new b whose parity says that a step negates (a|b).
// Each zero does if b is 3 or 5 mod 8. A swap does if both are 3 mod 4: if b is, and z is above 1.
    .section .rodata
.Lflip_bits:
    .byte   0, 0, 6, 6
    .rept   31
    .byte   2, 0, 6 ^ 2, 6
    .endr
    .text

// One step, from the high words (a, b) to (new_a, new_b). If it does not fit it jumps to `stop`,
// having changed only the low words.
.macro step jacobi, stop, a, b, new_a, new_b
  .if \jacobi
    sub     difference, a_low, b_low
  .else
    add     difference, a_low, b_low
  .endif
    cbz     difference, \stop
    subs    \new_a, \a, \b
    count_zeros zeros, difference
    cneg    \new_a, \new_a, lo
  .if \jacobi
    cneg    difference, difference, lo
  .endif
    csel    b_low, a_low, b_low, lo
    lsr     a_low, difference, zeros
    lsr     \new_a, \new_a, zeros
    csel    \new_b, \a, \b, lo
    csel    larger, second, first, lo
  .if \jacobi
    adc     flip, zeros, zeros
  .endif
    cmp     \new_a, least
    b.lo    \stop
    add     second, second, first
    lsl     first, larger, zeros
  .if \jacobi
    ldrb    flip_w, [table, flip]
    and     flip, flip, b_low
    eor     flips, flips, flip
  .endif
.endm

// Up to `most` pairs of steps. Leaves the entries, the determinant, and its count of zeros.
.macro run jacobi, most
    mov     first, 1
    mov     second, 1 << 32
    mov     pairs, \most
    .balign 16
.Lpair\@:
    step    \jacobi, .Ldone\@, a_high, b_high, a_half, b_half
    step    \jacobi, .Lhalf_done\@, a_half, b_half, a_high, b_high
    sub     pairs, pairs, 1
    cbnz    pairs, .Lpair\@
    b       .Ldone\@
.Lhalf_done\@:
    mov     a_high, a_half
    mov     b_high, b_half
.Ldone\@:
    mov     u00_w, u10_w                // the low half of `first`
    mov     u01_w, u11_w
    lsr     u10, first, 32
    lsr     u11, second, 32
    umull   det, u00_w, u11_w
    umsubl  det, u01_w, u10_w, det
    count_zeros zeros, det
.endm

// result = the low word of (u x - v y) >> zeros. The offsets say which of a and b are x and y.
.macro low_word result, u, x, v, y
    ldr     difference, [round, MATRIX + \x]
    ldr     larger, [round, MATRIX + \y]
    mul     \result, difference, \u
    mul     least, larger, \v
    umulh   difference, difference, \u
    umulh   larger, larger, \v
    ldr     flip, [round, A_NEXT + \x]
    madd    difference, flip, \u, difference
    ldr     flip, [round, A_NEXT + \y]
    madd    larger, flip, \v, larger
    subs    \result, \result, least
    sbc     difference, difference, larger
    lsr     \result, \result, zeros
    add     difference, difference, difference  // in two shifts, since `zeros` may be 0
    mvn     least, zeros
    lsl     difference, difference, least
    orr     \result, \result, difference
.endm

// Multiplies the row at `offset` by the second run's matrix, and swaps it on the condition mi.
// The operands' words are no longer needed, and it works in their registers.
.macro product_row offset
    ldp     x1, x2, [round, \offset]
    umull   x3, w1, u00_w
    umaddl  x3, w2, u10_w, x3
    umull   x4, w1, u01_w
    umaddl  x4, w2, u11_w, x4
    csel    x1, x4, x3, mi
    csel    x2, x3, x4, mi
    stp     x1, x2, [round, \offset]
.endm

// Until the end, the round's matrix holds the first low words and then the first run's matrix.
.macro binary_round name, jacobi
function \name
    stp     a_low, b_low, [round, MATRIX]
  .if \jacobi
    mov     flips, 0
    adrp    table, .Lflip_bits
    add     table, table, :lo12:.Lflip_bits
  .else
    neg     b_low, b_low
  .endif
    mov     least, 1 << (64 - RUN_BITS)
    run     \jacobi, FIRST_PAIRS

    low_word a_low, u11, 0, u01, LIMB
  .if \jacobi
    low_word b_low, u00, LIMB, u10, 0
    cmp     det, 0
    cneg    a_low, a_low, lt
    cneg    b_low, b_low, lt
  .else
    low_word b_low, u10, 0, u00, LIMB
  .endif
    mov     first_det, det
    stp     u00, u01, [round, MATRIX]
    stp     u10, u11, [round, MATRIX + 2 * LIMB]
    mov     difference, LEAST_HIGH_WORD - 1
    orr     least, a_high, b_high
    orr     least, difference, least, lsr RUN_BITS
    add     least, least, 1
    run     \jacobi, SECOND_PAIRS

    orr     a_high, a_high, b_high
    str     a_high, [round, HIGH_BITS]
    count_zeros difference, first_det
    add     zeros, zeros, difference
    eor     det, det, first_det
    cmp     det, 0
    product_row MATRIX
    product_row (MATRIX + 2 * LIMB)
    cset    det, mi
    stp     zeros, det, [round, SHIFT]
  .if \jacobi
    ldr     flip, [round, SIGN_FLIPS]
    eor     flips, flips, flips, lsl 1
    ubfx    flips, flips, 2, 1
    eor     flip, flip, flips
    str     flip, [round, SIGN_FLIPS]
  .endif
    ret
endfunction \name
.endm

binary_round mpngcd_aarch64_binary_round, 0
binary_round mpngcd_aarch64_binary_round_jacobi, 1
