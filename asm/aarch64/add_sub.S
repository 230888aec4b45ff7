// Limb add_n(Limb *r, const Limb *a, const Limb *b, Size n)
// Limb sub_n(Limb *r, const Limb *a, const Limb *b, Size n)
//
// The carry stays in its flag from the first limb to the last, which no compiler manages.

#include "common.inc"

#include "blocks.inc"

r           .req x0
a           .req x1
b           .req x2
n           .req x3
left0       .req x4
left1       .req x5
left2       .req x6
left3       .req x7
right0      .req x8
right1      .req x9
right2      .req x10
right3      .req x11

.macro block op, count
    transfer ld, left, \count, a
    transfer ld, right, \count, b
    each    \op, left, right, \count
    transfer st, left, \count, r
.endm

function mpngcd_aarch64_add_n
    cmn     xzr, xzr                    // no carry
    in_blocks block, adcs, n
    cset    x0, cs
    ret
endfunction mpngcd_aarch64_add_n

function mpngcd_aarch64_sub_n
    cmp     xzr, xzr                    // no borrow
    in_blocks block, sbcs, n
    cset    x0, cc
    ret
endfunction mpngcd_aarch64_sub_n
