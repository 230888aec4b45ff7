; {Limb d0, d1} gcd_22(Limb a1, Limb a0, Limb b1, Limb b0), for odd a and b.
;
; Binary steps on two limbs until both operands fit in one, then gcd_11. As there, the steps are
; counted out in advance so that the loop's exit is predicted.

%include "x86_64/isa.inc"

%define a1      rdi
%define a0      rsi
%define b1      rdx
%define b0      r8
%define d1      r9                      ; b - a
%define d0      rax
%define old1    r10
%define old0    r11
%define steps   rbx

%assign SPARE_STEPS 4

%macro gcd_22 0
extern mpngcd_%[TIER]_gcd_11
function gcd_22
    save    rbx
    mov     b0, rcx
.measure:
    mov     steps, a1
    or      steps, b1
    jz      .single
    top_bit steps, steps
    imul    steps, steps, 45            ; 0.7 steps a bit
    shr     steps, 6
    add     steps, SPARE_STEPS

    align   64
.step:
    mov     d0, b0
    mov     d1, b1
    sub     d0, a0
    jz      .low_limbs_equal
    sbb     d1, a1
    count_zeros d0
    mov     old0, a0
    mov     old1, a1
    sub     a0, b0
    sbb     a1, b1
    cmovb   a1, d1
    cmovb   a0, d0
    cmovb   b0, old0
    cmovb   b1, old1
    shrd    a0, a1, cl
    shift_right a1, a1
    dec     steps
    jnz     .step
    jmp     .measure

.low_limbs_equal:                       ; the difference is a multiple of 2^64
    sub     d1, a1
    jz      .equal
    count_zeros d1
    mov     a0, a1
    sub     a0, b1
    cmovb   a0, d1
    cmovb   b1, a1
    shift_right a0, a0
    xor     a1, a1
    jmp     .measure

.equal:
    mov     rax, b0                     ; b1 is in rdx already
    remember_frame
    restore rbx
    ret
    recall_frame

.single:
    mov     rdi, b0                     ; a0 is in rsi already
    restore rbx
    jmp     mpngcd_%[TIER]_gcd_11
endfunction
%endmacro

for_each_tier gcd_22
