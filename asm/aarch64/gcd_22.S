// {Limb d0, d1} gcd_22(Limb a1, Limb a0, Limb b1, Limb b0), for odd a and b.
//
// There is no funnel shift by a register, so the bits that cross into the low limb need a count of
// their own, 64 - z. It is found beside z and not from it: as the leading zeros of a mask of the
// difference's z low bits. gcd_11 takes over when both operands fit in a limb.

#include "common.inc"

a_low       .req x0                     // a_low and b_low are where gcd_11 wants them
b_low       .req x1
b_high      .req x2
a_high      .req x4
low         .req x5                     // the difference
high        .req x6
zeros       .req x7
rest        .req x8                     // 64 - zeros

function mpngcd_aarch64_gcd_22
    mov     a_high, x0
    mov     a_low, x1
    mov     b_low, x3
    b       .Ltest

    .balign 16
.Lstep:
    subs    low, a_low, b_low
    b.eq    .Llow_limbs_equal
    mvn     rest, b_low
    add     rest, rest, a_low           // low - 1
    sbcs    high, a_high, b_high
    count_zeros zeros, low
    bic     rest, rest, low
    clz     rest, rest
    cneg    low, low, lo
    cinv    high, high, lo              // the negation, since the low limb is not zero
    csel    b_low, a_low, b_low, lo
    csel    b_high, a_high, b_high, lo
    lsr     low, low, zeros
    lsl     rest, high, rest
    lsr     a_high, high, zeros
    orr     a_low, low, rest
.Ltest:
    orr     high, a_high, b_high
    cbnz    high, .Lstep
    b       mpngcd_aarch64_gcd_11       // which clears x1, the high limb of the result

.Llow_limbs_equal:                      // the difference is a multiple of 2^64
    subs    low, a_high, b_high
    b.eq    .Lequal
    count_zeros zeros, low
    cneg    low, low, lo
    csel    b_high, a_high, b_high, lo
    lsr     a_low, low, zeros
    mov     a_high, 0
    b       .Ltest

.Lequal:
    mov     x1, a_high
    ret
endfunction mpngcd_aarch64_gcd_22
