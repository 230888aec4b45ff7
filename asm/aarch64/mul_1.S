// Limb mul_1(Limb *r, const Limb *a, Size n, Limb v), and likewise addmul_1 and submul_1.
//
// A block adds the low halves of its products in one chain of carries, and the high halves in a
// second. Only the second waits for the block before: five cycles for four limbs.

#include "common.inc"

#include "blocks.inc"

r           .req x0
a           .req x1
n           .req x2
v           .req x3
low0        .req x4
low1        .req x5
low2        .req x6
low3        .req x7
sum0        .req x8
sum1        .req x9
sum2        .req x10
sum3        .req x11
high0       .req x12                    // what goes into limb 0: the carry of the block before
high1       .req x13                    // the high half of product 0, and so on
high2       .req x14
high3       .req x15
high4       .req x16

.macro product i, above, count
  .if \i < \count
    umulh   high\above, low\i, v
    mul     low\i, low\i, v
  .endif
.endm

.macro products count
    transfer ld, low, \count, a
    product 0, 1, \count
    product 1, 2, \count
    product 2, 3, \count
    product 3, 4, \count
.endm

// Adds the registers <y> to <x>, or subtracts them. `top` becomes the block's highest half plus
// what comes out. That cannot overflow, because a pass's carry fits in a limb.
.macro chain_add x, y, count, top
    adds    \x\()0, \x\()0, \y\()0
    each    adcs, \x, \y, \count, 1
    cinc    \top, high\count, cs
.endm

.macro chain_subtract x, y, count, top
    subs    \x\()0, \x\()0, \y\()0
    each    sbcs, \x, \y, \count, 1
    cinc    \top, high\count, cc
.endm

.macro write_block chain, count
    products \count
    \chain  low, high, \count, high0
    transfer st, low, \count, r
.endm

.macro update_block chain, count
    products \count
    transfer ld, sum, \count, r, 0
    \chain  sum, low, \count, high\count
    \chain  sum, high, \count, high0
    transfer st, sum, \count, r
.endm

.macro pass name, block, chain
function \name
    mov     high0, 0
    in_blocks \block, \chain, n
    mov     x0, high0
    ret
endfunction \name
.endm

pass mpngcd_aarch64_mul_1, write_block, chain_add
pass mpngcd_aarch64_addmul_1, update_block, chain_add
pass mpngcd_aarch64_submul_1, update_block, chain_subtract
