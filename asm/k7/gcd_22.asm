; {Limb d0, d1} gcd_22_counting(Limb a1, Limb a0, Limb b1, Limb b0), for odd a and b.
;
; Binary steps on two limbs until both operands fit in one, for CPUs that count zeros quickly. The
; result goes through a hidden first argument, which the callee pops.

cpu 686
%define TIER k7
%include "x86/isa.inc"

%define a0      eax
%define a1      edx
%define b0      ebx
%define b1      ebp
%define d0      esi                     ; b - a
%define d1      edi

extern mpngcd_k7_gcd_11_counting:hidden

function gcd_22_counting
    save    ebx, esi, edi, ebp
    mov     a1, argument(1, 4)
    mov     a0, argument(2, 4)
    mov     b1, argument(3, 4)
    mov     b0, argument(4, 4)
    jmp     .test

.low_limbs_equal:                       ; the difference is a multiple of 2^32
    sub     d1, a1
    jz      .return_b
    mov     a0, a1
    sub     a0, b1
    cmovb   a0, d1
    cmovb   b1, a1
    rep bsf ecx, a0
    shr     a0, cl
    xor     a1, a1
    jmp     .test

    align   16
.step:
    mov     d0, b0
    mov     d1, b1
    sub     d0, a0
    jz      .low_limbs_equal
    rep bsf ecx, d0
    cmp     b0, a0
    sbb     d1, a1
    cmovae  b0, a0
    cmovae  b1, a1
    sbb     a1, a1                      ; a mask for b < a
    xor     d0, a1
    sub     d0, a1                      ; nothing carries, since d0 is nonzero
    xor     a1, d1
    mov     a0, d0
    shrd    a0, a1, cl
    shr     a1, cl
.test:
    mov     ecx, a1
    or      ecx, b1
    jnz     .step

    push    a0
    stack_grew 4
    push    b0
    stack_grew 4
    call    mpngcd_k7_gcd_11_counting
    release 8
    mov     b0, eax
.return_b:
    mov     eax, argument(0, 4)
    mov     [eax], b0
    mov     [eax + 4], b1
    restore ebx, esi, edi, ebp
    ret     4
endfunction
