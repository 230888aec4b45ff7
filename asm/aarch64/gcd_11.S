// Limb gcd_11(Limb a, Limb b), for odd a and b. Returns with x1 = 0.
// {Limb d0, d1} gcd_11_pair(Limb a, Limb b, Limb c, Limb d): gcd(a, b) and gcd(c, d), all odd.
//
// A plain step is a chain of four: subtract, reverse, count, shift. gcd_11 also keeps the operands
// reversed, and counts on the exclusive-or of those. The count and the reversal then run side by
// side, and two steps take seven cycles. The pair fills the CPU with plain steps.

#include "common.inc"

a           .req x0
b           .req x1
c           .req x2
d           .req x3
a_less_b    .req x4
c_less_d    .req x5
zeros       .req x6
a_reversed  .req x7
b_reversed  .req x8

function mpngcd_aarch64_gcd_11
    subs    a_less_b, a, b
    b.eq    .Lequal
    rbit    a_reversed, a
    rbit    b_reversed, b
    .balign 16
.Lstep:
    eor     zeros, a_reversed, b_reversed
    cneg    a_less_b, a_less_b, lo
    clz     zeros, zeros
    csel    b_reversed, a_reversed, b_reversed, lo
    rbit    a_reversed, a_less_b
    csel    b, a, b, lo
    lsr     a, a_less_b, zeros
    lsl     a_reversed, a_reversed, zeros
    subs    a_less_b, a, b
    b.ne    .Lstep
.Lequal:
    mov     x1, 0
    ret
endfunction mpngcd_aarch64_gcd_11

// (x, y) = (|x - y| >> zeros, min(x, y)). Steps past the end do no harm: (g, g) goes to (0, g) and
// then stays at (g, 0).
.macro step x, y, difference
    subs    \difference, \x, \y
    count_zeros zeros, \difference
    cneg    \difference, \difference, lo
    csel    \y, \x, \y, lo
    lsr     \x, \difference, zeros
.endm

function mpngcd_aarch64_gcd_11_pair
    .balign 16
.Lboth:
    step    a, b, a_less_b
    step    c, d, c_less_d
    orr     zeros, b, d
    cbnz    zeros, .Lboth
    mov     x1, c
    ret
endfunction mpngcd_aarch64_gcd_11_pair
