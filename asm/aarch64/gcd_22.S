// {Limb d0, d1} gcd_22(Limb a1, Limb a0, Limb b1, Limb b0), for odd a and b.
//
// The steps keep x = a and y = -b, or both negated, and so take no absolute value:
//
//     (x, y) -> ((x + y) / 2^z, y if x + y has the sign of x, else x)
//
// There is no funnel shift by a register. But the sum's low limb ends in z zeros, so the new low limb
// is the two limbs' exclusive-or rotated by z, less the high limb's own bits. That needs no 64 - z.
//
// The steps are counted out in advance, so that the loop's exit is predicted. gcd_11 takes over when
// both operands fit in a limb.

#include "common.inc"

x_low       .req x0                     // x_low and y_low are where gcd_11 wants its operands
y_low       .req x1
y_high      .req x2
x_high      .req x4
sum_low     .req x5
sum_high    .req x6
zeros       .req x7
scratch     .req x8
steps       .req x9

#define SPARE_STEPS 4
// Operands with fewer leading zeros are treated as if they might reach the sign bit. Testing for
// that itself would be a toss-up on random limbs.
#define NEAR_THE_SIGN 16

// x = sum / 2^z, where \shift is asr or lsr. The sum's low limb is not zero.
.macro strip_zeros shift
    count_zeros zeros, sum_low
    eor     sum_low, sum_low, sum_high
    ror     sum_low, sum_low, zeros
    lsr     scratch, sum_high, zeros
    \shift  x_high, sum_high, zeros
    eor     x_low, sum_low, scratch
.endm

// For positive x and y: makes y the smaller, and the sum their distance. Z is set if its low limb is 0.
.macro sort_and_subtract
    cmp     x_low, y_low
    sbcs    xzr, x_high, y_high
    csel    sum_low, x_low, y_low, hs
    csel    sum_high, x_high, y_high, hs
    csel    y_low, y_low, x_low, hs
    csel    y_high, y_high, x_high, hs
    subs    sum_low, sum_low, y_low
    sbc     sum_high, sum_high, y_high
.endm

// An odd number is negated by flipping all its other bits.
.macro magnitude high, low
    asr     scratch, \high, 63
    eor     \high, \high, scratch
    eor     \low, \low, scratch, lsl 1
.endm

function mpngcd_aarch64_gcd_22
    mov     x_high, x0
    mov     x_low, x1
    mov     y_low, x3
.Lpositive:
    orr     scratch, x_high, y_high
    cbz     scratch, .Lone_limb
    clz     scratch, scratch
    mov     steps, 63 + SPARE_STEPS
    sub     steps, steps, scratch
    sub     steps, steps, steps, lsr 2  // 0.7 steps a bit, and more to spare for more bits
    cmp     scratch, NEAR_THE_SIGN
    b.hs    .Lhas_room
    .rept 2                             // one leaves x below 2^127, and a second leaves both
    sort_and_subtract
    b.eq    .Ldrop_a_limb
    strip_zeros lsr
    .endr
    sub     steps, steps, 2
.Lhas_room:
    neg     y_low, y_low
    mvn     y_high, y_high

    .balign 16
.Lstep:
    adds    sum_low, x_low, y_low
    b.eq    .Llow_limbs_cancel
    adc     sum_high, x_high, y_high
    eor     scratch, sum_high, x_high
    cmp     scratch, 0
    csel    y_low, x_low, y_low, mi
    csel    y_high, x_high, y_high, mi
    strip_zeros asr
    subs    steps, steps, 1
    b.ne    .Lstep

.Llow_limbs_cancel:                     // or the steps are used up
    magnitude x_high, x_low
    magnitude y_high, y_low
    cbz     steps, .Lpositive
    sort_and_subtract
.Ldrop_a_limb:
    cbz     sum_high, .Lequal
    count_zeros zeros, sum_high
    lsr     x_low, sum_high, zeros
    mov     x_high, 0
    b       .Lpositive

.Lequal:
    mov     x1, y_high                  // x_low is the same as y_low
    ret
.Lone_limb:
    b       mpngcd_aarch64_gcd_11       // which clears x1, the high limb of the result
endfunction mpngcd_aarch64_gcd_22
