; Limb gcd_11(Limb a, Limb b), for odd a and b. Returns with rdx = 0.
;
; A step takes three cycles, and the mispredicted exit of a plain loop as long as ten steps. So the
; steps are counted out in advance from the operands' size, with some to spare.

%include "x86_64/binary_step.inc"

%define a       rdi
%define b       rsi
%define steps   r8
%define smaller r9

%assign BLIND_STEPS 12
%assign SPARE_STEPS 3
%assign TINY_BITS 4                     ; so few steps are quicker one by one

%macro gcd_11 0
function gcd_11
    mov     steps, a
    or      steps, b
    top_bit steps, steps
    cmp     steps, TINY_BITS
    jb      .tested_to_end
    imul    steps, steps, 45            ; 0.7 steps a bit
    shr     steps, 6
    sub     steps, BLIND_STEPS - SPARE_STEPS
    jle     .blind

    align   64
.counted:                               ; ends early only on a large gcd
    step    a, b, rdx, .equal
    dec     steps
    jnz     .counted

.blind:
  %rep BLIND_STEPS
    step    a, b, rdx
  %endrep
    ; It is over if an operand is 0 or 1, or if they are equal. With t the smaller, or 0 if they are
    ; equal, the result is then 1 for t = 1 and a | b for t = 0.
    xor     edx, edx
    mov     smaller, a
    cmp     a, b
    cmova   smaller, b
    cmove   smaller, rdx
    mov     rax, a
    or      rax, b
    cmp     smaller, 1
    cmove   rax, smaller
    ja      .tested_to_end
    ret

.tested_to_end:
    step    a, b, rdx, .equal
    jmp     .tested_to_end
.equal:
    mov     rax, b
    xor     edx, edx
    ret
endfunction
%endmacro

for_each_tier gcd_11
