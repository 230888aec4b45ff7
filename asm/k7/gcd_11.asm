; Limb gcd_11(Limb a, Limb b), for odd a and b.
; Limb gcd_11_counting(the same)
;
; The K7's bsf is microcoded, so gcd_11 takes the count of zeros from a table of the low bits, and
; loops when they are all zero. gcd_11_counting is for later CPUs, whose bsf or tzcnt is quick.
; Both count on the difference, without waiting for its absolute value.

cpu 686
%define TIER k7
%include "x86/isa.inc"

%assign TABLE_BITS 6

%define a       eax
%define b       edx
%define old_a   ebx
%define d       esi                     ; b - a
%define table   edi

; (a, b) = (|a - b|, min(a, b))
%macro subtract 0
    mov     old_a, a
    sub     a, b
    cmovb   a, d
    cmovb   b, old_a
%endmacro

; Jumps to %1 unless the operands are equal.
%macro next_difference 1
    mov     d, b
    sub     d, a
    jnz     %1
%endmacro

function gcd_11
    mov     a, argument(0, 0)
    mov     b, argument(1, 0)
    save    ebx, esi, edi
    call    .find_table
.anchor:
    add     table, .zeros - .anchor
    jmp     .test

.find_table:                            ; a real call and return keep the return stack in step
    stack_grew 4
    mov     table, [esp]
    ret
    stack_grew -4

.more_zeros:
    mov     ecx, a
    and     ecx, (1 << TABLE_BITS) - 1
    movzx   ecx, byte [table + ecx]
    jmp     .strip

    align   16
.step:
    mov     ecx, d
    and     ecx, (1 << TABLE_BITS) - 1
    movzx   ecx, byte [table + ecx]
    subtract
.strip:
    shr     a, cl
    test    al, 1
    jz      .more_zeros
.test:
    next_difference .step
    restore ebx, esi, edi
    ret

    align   64                          ; a cache line of its own
.zeros:
    db      TABLE_BITS
  %assign value 1
  %rep (1 << TABLE_BITS) - 1
    db      __?ilog2e?__(value & -value)
    %assign value value + 1
  %endrep
endfunction

function gcd_11_counting
    mov     a, argument(0, 0)
    mov     b, argument(1, 0)
    save    ebx, esi
    jmp     .test
    align   16
.step:
    rep bsf ecx, d                      ; tzcnt where there is one
    subtract
    shr     a, cl
.test:
    next_difference .step
    restore ebx, esi
    ret
endfunction
