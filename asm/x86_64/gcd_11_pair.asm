; {Limb d0, d1} gcd_11_pair(Limb a, Limb b, Limb c, Limb d): gcd(a, b) and gcd(c, d), all odd.
;
; The two chains of steps are interleaved. As in gcd_11, the steps are counted out in advance, so
; that the loop's exit does not wait for them.

%include "x86_64/binary_step.inc"

%define a       rdi
%define b       rsi
%define c       rdx
%define d       r8
%define steps   r9
%define spare   r10
%define smaller_ab r10
%define smaller_cd r11

%assign SPARE_STEPS 5
%assign FURTHER_STEPS 4

%macro gcd_11_pair 0
function gcd_11_pair
    mov     d, rcx
    mov     steps, a
    or      rcx, c
    or      steps, b
    or      steps, rcx
    top_bit steps, steps
    imul    steps, steps, 45            ; 0.7 steps a bit
    shr     steps, 6
    add     steps, SPARE_STEPS

    align   64
.counted:
    mov     rax, b                      ; ends early only on two large gcds
    or      rax, d
    jz      .results
    step    a, b, spare
    step    c, d, spare
    dec     steps
    jnz     .counted

.results:                               ; a gcd is known once its smaller operand is 0 or 1
    mov     smaller_ab, a
    cmp     a, b
    cmova   smaller_ab, b
    mov     smaller_cd, c
    cmp     c, d
    cmova   smaller_cd, d
    mov     rax, smaller_ab
    or      rax, smaller_cd
    mov     steps, FURTHER_STEPS
    cmp     rax, 1
    ja      .counted
    lea     rax, [a + b]
    test    smaller_ab, smaller_ab
    cmovnz  rax, smaller_ab
    add     c, d                        ; c is in rdx
    test    smaller_cd, smaller_cd
    cmovnz  c, smaller_cd
    ret
endfunction
%endmacro

for_each_tier gcd_11_pair
