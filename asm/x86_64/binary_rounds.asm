; Obstacle binary_rounds[_jacobi](BinaryRounds *task)
;
; The loop of rounds and sweeps. Half of its time passes between one round's last step and the next
; one's first, so it is one kernel, and its rounds are shorter and simpler than the portable ones.
;
; On limbs, the matrix is multiplied by 2^(64 - k). The sweep then makes exactly one limb of zeros
; and drops it, so the kernel works in place and leaves no offset. The avx512 tier's forms are for
; 52-bit digits, which have no room for that. They keep an offset, and call the tier's sweeps.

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

%assign SIZE_GAP 29                     ; as in HighWords::differ_in_size

; The frame has a copy of the task that needs no register to reach. Its `top` is 1 less.
struc Frame
  .matrix:  resb Matrix1_size
  .scaled:  resb Matrix1_size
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

; %1 = the low word of the number at %2. On digits, rcx is the offset and rbx is 51 less that.
%macro low_word 2
    mov     %1, [%2]
  %if RADIX < 64
    mov     rax, [%2 + 16]
    shl     rax, RADIX
    or      rax, [%2 + 8]
    shrx    %1, %1, rcx
    shlx    rax, rax, rbx
    lea     %1, [%1 + 2 * rax]
  %endif
%endmacro

; %1 = the high word of the number at %2, which has r9 digits. rbx is the position of the top bit in
; the last, and rcx is 63 less that, modulo 64.
%macro high_word 2
    mov     %1, [%2 + 8 * r9 - 8]
    mov     rax, [%2 + 8 * r9 - 16]
  %if BMI2
    shlx    %1, %1, rcx
    shr     %1, 64 - HIGH_BITS
    %if RADIX < 64
    shl     rax, HIGH_BITS - 1 - RADIX
    %else
    shr     rax, RADIX + 1 - HIGH_BITS
    %endif
    shrx    rax, rax, rbx
    or      %1, rax
  %else
    shld    %1, rax, cl
    shr     %1, 64 - HIGH_BITS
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

; Leaves the words in x and y, or jumps to .finish. %1 is 1 to follow the Jacobi symbol.
%macro start_round 1
    mov     rbp, a_digits
    mov     r12, b_digits
    mov     r9, digit_count
  %if RADIX < 64
    mov     rcx, task(offset)
    mov     ebx, RADIX - 1
    sub     rbx, rcx
  %endif
    low_word x_low, rbp
    low_word y_low, r12
  %if %1                                ; the exchange costs a sign if a is 3 mod 4 and b is 1
    mov     flips, y_low
    not     flips
    and     flips, x_low
    and     flips, [rsp + Frame.swapped]
    and     flips, 2
    xor     flips, task(sign_flips)
    mov     task(sign_flips), flips
  %endif

    mov     rbx, task(top)
    mov     rax, task(size)
  %if RADIX < 64
    cmp     rbx, rcx
    adc     rax, 0
  %endif
    cmp     r9, rax
    mov     eax, NONE
    jle     .finish

    mov     rcx, rbx
    not     rcx
    high_word x_high, rbp
    high_word y_high, r12
    mov     rcx, x_high
    cmp     rcx, y_high
    cmova   rcx, y_high
    shr     rcx, HIGH_BITS - SIZE_GAP
    mov     eax, SIZES_DIFFER
    jz      .finish
%endmacro

; Makes the second row into the whole matrix, times 2^rcx and modulo 2^64, with the first row in rsi
; and rdx. Jumps to .finish if an operand has not changed: a diagonal entry is then 2^k, and is lost.
%macro scale_matrix 0
    shift_left rbp, first
    shift_left r12, second
    mov     rsi, rbp
    mov     rdx, r12
    imul    rsi, ratio
    imul    rdx, ratio
  %if RADIX == 64
    mov     [rsp + Frame.scaled + Matrix1.u00], rsi
    mov     [rsp + Frame.scaled + Matrix1.u01], rdx
    mov     [rsp + Frame.scaled + Matrix1.u10], rbp
    mov     [rsp + Frame.scaled + Matrix1.u11], r12
  %endif
    mov     eax, OPERANDS_AGREE
    test    first, first
    jz      .finish
    test    r12, r12
    jz      .finish
%endmacro

%macro store_matrix 0
    shift_right rsi, rsi
    shift_right rdx, rdx
    mov     [rsp + Frame.matrix + Matrix1.u00], rsi
    mov     [rsp + Frame.matrix + Matrix1.u01], rdx
    mov     [rsp + Frame.matrix + Matrix1.u10], first
    mov     [rsp + Frame.matrix + Matrix1.u11], second
%endmacro

; Notes the operands' new size, from the sum of their high words. That exceeds the larger one by
; more than its error. Leaves the old count of digits in i and, on digits, minus the count of those
; to drop in r10. rcx is k.
%macro note_size 0
    top_bit rdi, x_high
    add     rdi, task(top)
    mov     i, digit_count
  %if RADIX == 64
    sub     rdi, HIGH_BITS - 1
    mov     r11, rdi
    sar     r11, 6
    and     edi, 63
    add     r11, i
  %else
    add     rcx, task(offset)
    sub     rdi, task(offset)
    lea     rdi, [rdi + rcx - (HIGH_BITS - 1) + RADIX]
    split_bits r10, rcx
    split_bits r11, rdi
    mov     task(offset), rcx
    neg     r10
    add     r11, r10
    lea     r11, [r11 + i - 1]
  %endif
    mov     task(top), rdi
    mov     digit_count, r11
%endmacro

; %1 = %2 / RADIX and %2 %= RADIX, for %2 < 4 RADIX. Overwrites rax.
%macro split_bits 2
    imul    %1, %2, (1 << 16) / RADIX + 1
    shr     %1, 16
    imul    rax, %1, RADIX
    sub     %2, rax
%endmacro

; The tier's sweep %1, on the i digits at a and b, with the results at r and rdx.
%macro call_sweep 1
    lea     rdi, [rsp + Frame.matrix]
    mov     rax, task(sweeps)
    call    [rax + Sweeps.%1]
%endmacro

%macro sweep_operands 0
    mov     a, a_digits
    mov     b, b_digits
  %if RADIX == 64
    sweep_dropping_a_limb rsp + Frame.scaled
  %else
    lea     r, [a + 8 * r10]
    lea     rdx, [b + 8 * r10]
    call_sweep inverse_wide
  %endif
%endmacro

; The row is at rax.
%macro extend_row 0
    mov     a, [rax + Pair.a]
    mov     b, [rax + Pair.b]
    mov     i, [rax + Pair.n]
    mov     r, a
    mov     rdx, b
  %if RADIX == 64
    sweep_body rsp + Frame.matrix, 0, 1
  %else
    call_sweep forward
  %endif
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
%endmacro

%macro binary_rounds 2
function %1
    save    rbx, rbp, r12, r13, r14, r15
    reserve Frame_size
    mov     [rsp + Frame.caller], rdi
    copy_fields rdi, rsp + Frame.task, operands + Pair.a, operands + Pair.b, operands + Pair.n, size, row, sweeps
    mov     rax, [rdi + BinaryRounds.top]
    dec     rax
    mov     task(top), rax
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
    start_round %2
    binary_round %2, FLOOR, STEP_PAIRS
    scale_matrix
  %if RADIX < 64 || !%2
    store_matrix
    neg     rcx
    add     rcx, 64
  %endif
  %if %2
    mov     task(sign_flips), flips
    mov     [rsp + Frame.swapped], r13
  %else
    add     task(twos), rcx
  %endif
    note_size
    sweep_operands
  %if !%2
    mov     rax, task(row)
    test    rax, rax
    jz      .round
    extend_row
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

; A step strips two zeros on average, so most rounds end on their count, which is predicted.
%assign RADIX 64
%assign FLOOR 64
%assign STEP_PAIRS 13
for_each_tier both_kinds

; The floor also keeps each entry below 2^51, and the size that note_size finds within a digit more.
%define TIER avx512
%assign RADIX 52
%assign FLOOR 1 << 12
%assign STEP_PAIRS 14
both_kinds
