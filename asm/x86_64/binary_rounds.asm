; Obstacle binary_rounds[_jacobi](BinaryRounds *task)
;
; src/kernels/generic/binary_rounds.h is the same in C++, and gives the reasons. A round is about 140
; cycles, so the calls and spills between one and the next would cost a quarter as much again. The
; avx512 tier's forms are for 52-bit digits, and call its sweeps.

%include "x86_64/isa.inc"
%include "x86_64/sweeps.inc"
%include "x86_64/binary_round.inc"

struc Pair
  .a: resq 1
  .b: resq 1
  .n: resq 1
endstruc

struc BinaryRounds
  .operands:   resb Pair_size
  .top:        resq 1
  .size:       resq 1
  .row:        resq 1
  .sweeps:     resq 1
  .sign_flips: resq 1
  .offset:     resq 1
  .twos:       resq 1
endstruc

struc Sweeps
  .inverse:      resq 1
  .inverse_wide: resq 1
  .forward:      resq 1
endstruc

%assign NONE 0                          ; the obstacles
%assign SIZES_DIFFER 1
%assign OPERANDS_AGREE 2

; The frame begins with the matrix, and has a copy of the task that needs no register to reach.
struc Frame
  .round:   resb Round_size
  .task:    resb BinaryRounds_size
  .caller:  resq 1
  .swapped: resq 1                      ; a mask
  alignb 16
  resq 1                                ; with six registers saved, this aligns the calls
endstruc

%define task(field) [rsp + Frame.task + BinaryRounds. %+ field]
%define a_digits    [rsp + Frame.task + Pair.a]
%define b_digits    [rsp + Frame.task + Pair.b]
%define digit_count [rsp + Frame.task + Pair.n]

; %1 = the low limb of (%2, %1) >> rcx. With BMI2, rbx is 63 - rcx. Overwrites rax.
%macro funnel_right 2
  %if BMI2                              ; shrd takes several cycles to issue
    shrx    %1, %1, rcx
    lea     rax, [%2 + %2]
    shlx    rax, rax, rbx
    or      %1, rax
  %else
    shrd    %1, %2, cl
  %endif
%endmacro

; %1 = digit %3 of the number at %2, less its lowest %4 bits, under the next digit.
%macro limb_from 4
    mov     %1, [%2 + 8 * %3]
  %if RADIX < 64
    %if %4 > 0
    shr     %1, %4
    %endif
    mov     rax, [%2 + 8 * %3 + 8]
    shl     rax, RADIX - (%4)
    or      %1, rax
  %endif
%endmacro

; Two limbs of the number at %1 from bit rcx on: the first in %2 and in the round's field %3, and the
; second after that.
%macro tail 3
    limb_from %2, %1, 0, 0
    limb_from r10, %1, 1, 64 - RADIX
    limb_from r11, %1, 2, 2 * (64 - RADIX)
    funnel_right %2, r10
    funnel_right r10, r11
    mov     [rsp + Round.%3], %2
    mov     [rsp + Round.%3 + 8], r10
%endmacro

; %1 = the high word of the number at %2, which has r9 digits. rcx is 64 less the bits in the last,
; and with BMI2 rbx is 63 - rcx.
%macro high_word 2
    mov     %1, [%2 + 8 * r9 - 8]
    mov     rax, [%2 + 8 * r9 - 16]
  %if BMI2
    %if RADIX < 64
    shl     rax, 63 - RADIX
    %else
    shr     rax, 1
    %endif
    shlx    %1, %1, rcx
    shrx    rax, rax, rbx
    or      %1, rax
  %else
    shld    %1, rax, cl
  %endif
%endmacro

; %1 = %2 / RADIX and %2 %= RADIX, for %2 < 4 RADIX. Overwrites rax.
%macro split_bits 2
  %if RADIX == 64
    mov     %1, %2
    shr     %1, 6
    and     %2, 63
  %else
    imul    %1, %2, (1 << 16) / RADIX + 1
    shr     %1, 16
    imul    rax, %1, RADIX
    sub     %2, rax
  %endif
%endmacro

; Applies the round's matrix to the i digits at a and b, with the results at r and rdx. %1 is the
; field of Sweeps, and %2 is 1 for the inverse.
%macro apply_matrix 2
    mov     m, rsp
  %if RADIX == 64
    sweep_body %2, 1
  %else
    mov     rax, task(sweeps)
    call    [rax + Sweeps.%1]
  %endif
%endmacro

; Copies these fields of the task, from %1 to %2.
%macro copy_fields 3-*
  %xdefine source %1
  %xdefine target %2
  %rotate 2
  %rep %0 - 2
    mov     rcx, [source + BinaryRounds.%1]
    mov     [target + BinaryRounds.%1], rcx
    %rotate 1
  %endrep
%endmacro

%macro binary_rounds 2
function %1
    save    rbx, rbp, r12, r13, r14, r15
    reserve Frame_size
    mov     [rsp + Frame.caller], rdi
    copy_fields rdi, rsp + Frame.task, operands + Pair.a, operands + Pair.b, operands + Pair.n, top, size, row, sweeps
    xor     eax, eax
    mov     task(offset), rax
    mov     task(twos), rax
  %if %2
    mov     [rsp + Frame.swapped], rax
    mov     flips, [rdi + BinaryRounds.sign_flips]
    add     flips, flips
    mov     task(sign_flips), flips
  %endif

.round:
    mov     rbp, a_digits
    mov     r12, b_digits
    mov     r9, digit_count
  %if RADIX == 64                       ; the tails of short operands reach this far
    mov     qword [rbp + 8 * r9], 0
    mov     qword [r12 + 8 * r9], 0
  %endif
    mov     rcx, task(offset)
  %if BMI2
    mov     rbx, rcx
    not     rbx
  %endif
    tail    rbp, a_low, a_limbs
    tail    r12, b_low, b_limbs
  %if %2                                ; a swap costs a sign if both are 3 mod 4
    mov     flips, [rsp + Frame.swapped]
    and     flips, a_low
    and     flips, b_low
    and     flips, 2
    xor     flips, task(sign_flips)
    mov     task(sign_flips), flips
  %endif

    mov     rbx, task(top)
    cmp     rcx, rbx
    lea     rax, [r9 - 1]
    adc     rax, 0
    cmp     rax, task(size)
    mov     eax, NONE
    jle     .finish

    mov     ecx, 64
    sub     rcx, rbx
    dec     rbx
    high_word a_high, rbp
    high_word b_high, r12
    mov     rcx, a_high
    cmp     rcx, b_high
    cmova   rcx, b_high
    shr     rcx, 64 - RUN_BITS + 2
    mov     eax, SIZES_DIFFER
    jz      .finish

    binary_round %2, 1 << (RADIX == 64 ? 7 : 65 - RADIX)
    test    rcx, rcx
    mov     eax, OPERANDS_AGREE
    jz      .finish
  %if %2
    mov     task(sign_flips), flips
    sar     det, 63
    mov     [rsp + Frame.swapped], det
  %else
    add     task(twos), rcx
  %endif

    or      a_high, b_high              ; rdi = min(shift - shrink, RADIX), the growth
    shr     a_high, 1
    add     a_high, (1 << (64 - RADIX)) + 63
    top_bit rdi, a_high
    mov     eax, 62
    cmp     rdi, rax
    cmova   rdi, rax
    lea     rdi, [rdi + rcx - 62]
    mov     eax, RADIX
    cmp     rdi, rax
    cmovg   rdi, rax
    add     rcx, task(offset)
    split_bits r10, rcx                 ; the digits dropped
    mov     task(offset), rcx
    add     rdi, task(top)
    add     rdi, RADIX - 1
    split_bits r11, rdi
    inc     rdi
    mov     task(top), rdi
    mov     i, digit_count
    neg     r10
    add     r11, r10
    lea     r11, [r11 + i - 1]
    mov     digit_count, r11

    mov     a, a_digits
    mov     b, b_digits
    lea     r, [a + 8 * r10]
    lea     rdx, [b + 8 * r10]
    apply_matrix inverse_wide, 1
  %if !%2
    mov     rax, task(row)
    test    rax, rax
    jz      .round
    mov     a, [rax + Pair.a]
    mov     b, [rax + Pair.b]
    mov     i, [rax + Pair.n]
    mov     r, a
    mov     rdx, b
    apply_matrix forward, 0
    mov     rax, task(row)
    mov     i, [rax + Pair.n]
    %if RADIX < 64
    mov     a, [rax + Pair.a]
    mov     b, [rax + Pair.b]
    mov     r_carry, [a + 8 * i]
    mov     s_carry, [b + 8 * i]
    %endif
    or      r_carry, s_carry
    neg     r_carry
    adc     i, 0
    mov     [rax + Pair.n], i
  %endif
    jmp     .round

.finish:
    mov     rdi, [rsp + Frame.caller]
    copy_fields rsp + Frame.task, rdi, operands + Pair.n, offset, twos
  %if %2
    mov     rcx, task(sign_flips)
    lea     rdx, [rcx + rcx]
    xor     rcx, rdx
    shr     ecx, 2
    and     ecx, 1
    mov     [rdi + BinaryRounds.sign_flips], rcx
  %endif
    release Frame_size
    restore rbx, rbp, r12, r13, r14, r15
    ret
endfunction
%endmacro

%macro both_kinds 0
    binary_rounds binary_rounds, 0
    binary_rounds binary_rounds_jacobi, 1
%endmacro

%assign RADIX 64
for_each_tier both_kinds

%define TIER avx512
%assign RADIX 52
both_kinds
