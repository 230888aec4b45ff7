; Obstacle digit_rounds[_jacobi](BinaryRounds *task)
;
; The loop of binary rounds on 52-bit digits, with IFMA. The steps leave the vector units idle, but
; there are too many for the CPU to look past. So each round's sweeps are dealt out between the steps
; of the next, a vector at a time, and that round's words come from the ends of the old operands.
;
; As in src/kernels/avx512/digits.cpp, each column's carry moves up one place, and scalar code mends
; a column that overflows again. The sweeps take whole vectors, and rely on zeros above the numbers.

%include "x86_64/binary_rounds.inc"

%define TIER avx512
%assign BMI2 1
%assign RADIX 52
%assign SPARE 64 - RADIX
; Three digits give a head of 105 bits or more, and a round removes at most 51. So the next high
; words are wrong by about 2^10 at most.
%assign LEAST 1 << 12
; A step strips two zeros on average, so most rounds end on this count, which is predicted.
%assign STEP_PAIRS 11
%assign VECTOR 64                       ; bytes

%assign PLAIN 0                         ; the kinds of loop
%assign JACOBI 1
%assign WITH_ROW 2

; What is left of a sweep runs from a register to `end`, in the first array of a pair.
struc Sweep
  .end:       resq 1
  .to_second: resq 1                    ; the second array's address less the first's
endstruc

struc Frame
  .rounds:   resb Rounds_size
  .operands: resb Sweep_size
  .row:      resb Sweep_size
  .ratio:    resq 1
  .a_head:   resq 2                     ; the top 127 bits
  .b_head:   resq 2
endstruc

%define operands_at r9
%define row_at      r15                 ; the Jacobi symbol has no row

%define inverse_u00 zmm16               ; the matrix for the operands, times 2^(RADIX - k)
%define inverse_u01 zmm17
%define inverse_u10 zmm18
%define inverse_u11 zmm19
%define forward_u00 zmm20               ; and for the row
%define forward_u01 zmm21
%define forward_u10 zmm22
%define forward_u11 zmm23
%define a_carries   zmm24               ; from the vector below
%define b_carries   zmm25
%define r_carries   zmm26
%define s_carries   zmm27
%define r_below     zmm28               ; the row's old digits there
%define s_below     zmm29
%define digit_mask  zmm30
%define written     zmm31               ; every bit of every digit

%macro clear 1-*
  %rep %0
    vpxord  %1, %1, %1
    %rotate 1
  %endrep
%endmacro

; Adds to the columns %1 the products with %4 that land there: of the digits %2, and of those one
; place lower, %3.
%macro add_products 4
    vpmadd52luq %1, %2, %4
    vpmadd52huq %1, %3, %4
%endmacro

; Makes the signed columns %1 into digits at %3, with the carries %2. Overwrites zmm0.
%macro carry_and_store 3
    vpsraq  zmm0, %1, RADIX
    vpandq  %1, %1, digit_mask
    valignq %2, zmm0, %2, 7
    vpaddq  %1, %1, %2
    vmovdqa64 %2, zmm0
    vmovdqa64 [%3], %1
%endmacro

; The results come out one place lower: their lowest column is zero.
%macro operands_vector 0
    mov     rax, [rsp + Frame.operands + Sweep.to_second]
    vmovdqu64 zmm0, [operands_at + 8]
    vmovdqu64 zmm1, [operands_at + rax + 8]
    vmovdqa64 zmm2, [operands_at]
    vmovdqa64 zmm3, [operands_at + rax]
    clear   xmm4, xmm5, xmm6, xmm7
    add_products zmm4, zmm0, zmm2, inverse_u11
    add_products zmm5, zmm1, zmm3, inverse_u01
    add_products zmm6, zmm1, zmm3, inverse_u00
    add_products zmm7, zmm0, zmm2, inverse_u10
    vpsubq  zmm4, zmm4, zmm5
    vpsubq  zmm6, zmm6, zmm7
    carry_and_store zmm4, a_carries, operands_at
    carry_and_store zmm6, b_carries, operands_at + rax
    vpternlogq written, zmm4, zmm6, 0xfe
    add     operands_at, VECTOR
%endmacro

%macro row_vector 0
    mov     rax, [rsp + Frame.row + Sweep.to_second]
    vmovdqa64 zmm0, [row_at]
    vmovdqa64 zmm1, [row_at + rax]
    valignq zmm2, zmm0, r_below, 7
    valignq zmm3, zmm1, s_below, 7
    vmovdqa64 r_below, zmm0
    vmovdqa64 s_below, zmm1
    clear   xmm4, xmm6
    add_products zmm4, zmm0, zmm2, forward_u00
    add_products zmm6, zmm0, zmm2, forward_u01
    add_products zmm4, zmm1, zmm3, forward_u10
    add_products zmm6, zmm1, zmm3, forward_u11
    carry_and_store zmm4, r_carries, row_at
    carry_and_store zmm6, s_carries, row_at + rax
    vpternlogq written, zmm4, zmm6, 0xfe
    add     row_at, VECTOR
%endmacro

; One more vector of the sweep %1, if any is left.
%macro advance 1
    cmp     %{1}_at, [rsp + Frame.%1 + Sweep.end]
    je      %%none
    %{1}_vector
%%none:
%endmacro

%macro advance_to_end 1
    jmp     %%test
%%vector:
    %{1}_vector
%%test:
    cmp     %{1}_at, [rsp + Frame.%1 + Sweep.end]
    jne     %%vector
%endmacro

; Brings the digits that the sweep %1 wrote, from rsi on, into range.
%macro finish_carries 1
    mov     r8, [rsp + Frame.%1 + Sweep.end]
  %rep 2
    mov     rax, rsi
    xor     edx, edx
    %push
%$digit:
    add     rdx, [rax]
    mov     rcx, rdx
    shl     rcx, SPARE
    shr     rcx, SPARE
    mov     [rax], rcx
    sar     rdx, RADIX
    add     rax, 8
    cmp     rax, r8
    jb      %$digit
    %pop
    add     rsi, [rsp + Frame.%1 + Sweep.to_second]
    add     r8, [rsp + Frame.%1 + Sweep.to_second]
  %endrep
%endmacro

; %1 is the kind. Overwrites rax, rcx, rdx, rsi and r8.
%macro finish_sweeps 1
    advance_to_end operands
  %if %1 == WITH_ROW
    advance_to_end row
  %endif
    vpsrlq  zmm0, written, RADIX
    vptestmq k1, zmm0, zmm0
    kortestb k1, k1
    jz      %%in_range
    mov     rsi, a_digits
    finish_carries operands
  %if %1 == WITH_ROW
    mov     rsi, task(row)
    mov     rsi, [rsi + Pair.a]
    finish_carries row
  %endif
%%in_range:
  %if %1 == WITH_ROW
    mov     rsi, task(row)
    mov     rcx, [rsi + Pair.n]
    mov     rax, [rsi + Pair.a]
    mov     rdx, [rsi + Pair.b]
    mov     rax, [rax + 8 * rcx]
    or      rax, [rdx + 8 * rcx]
    neg     rax
    adc     qword [rsi + Pair.n], 0
  %endif
%endmacro

; Sets up the sweep %1, as finished, for the pair at %2. The vector above each array is cleared.
%macro prepare_sweep 2
    mov     rax, [%2 + Pair.a]
    mov     rdx, [%2 + Pair.b]
    sub     rdx, rax
    mov     [rsp + Frame.%1 + Sweep.to_second], rdx
    mov     rcx, [%2 + Pair.n]
    lea     %{1}_at, [rax + 8 * rcx + VECTOR - 8]
    and     %{1}_at, -VECTOR
    mov     [rsp + Frame.%1 + Sweep.end], %{1}_at
    vmovdqa64 [%{1}_at], written
    vmovdqa64 [%{1}_at + rdx], written
%endmacro

; For the round that has just been accepted. Overwrites rax.
%macro start_sweeps 1
    vpbroadcastq zmm0, [scaled + Matrix1.u00]
    vpbroadcastq zmm1, [scaled + Matrix1.u01]
    vpbroadcastq zmm2, [scaled + Matrix1.u10]
    vpbroadcastq zmm3, [scaled + Matrix1.u11]
    vpsrlq  inverse_u00, zmm0, SPARE
    vpsrlq  inverse_u01, zmm1, SPARE
    vpsrlq  inverse_u10, zmm2, SPARE
    vpsrlq  inverse_u11, zmm3, SPARE
    clear   a_carries, b_carries, written
    mov     operands_at, a_digits
    mov     rax, digit_count
    lea     rax, [operands_at + 8 * rax + VECTOR - 8]
    and     rax, -VECTOR
    mov     [rsp + Frame.operands + Sweep.end], rax
  %if %1 == WITH_ROW
    vpbroadcastq zmm4, zeros_left
    vpsrlvq forward_u00, zmm0, zmm4
    vpsrlvq forward_u01, zmm1, zmm4
    vpsrlvq forward_u10, zmm2, zmm4
    vpsrlvq forward_u11, zmm3, zmm4
    clear   r_carries, s_carries, r_below, s_below
    mov     rax, task(row)
    mov     row_at, [rax + Pair.a]
    mov     rax, [rax + Pair.n]
    lea     rax, [row_at + 8 * rax + VECTOR]
    and     rax, -VECTOR
    mov     [rsp + Frame.row + Sweep.end], rax
    vmovdqa64 [rax], written            ; for the digit that the next sweep adds
    add     rax, [rsp + Frame.row + Sweep.to_second]
    vmovdqa64 [rax], written
  %endif
%endmacro

; Reads the head %1 of the number at %2, which has r8 digits. rcx is the shift.
%macro read_head 2
    mov     rbp, %2
    mov     rax, [rbp + 8 * r8 - 8]
    mov     rsi, [rbp + 8 * r8 - 16]
    mov     rdx, [rbp + 8 * r8 - 24]
    shl     rsi, SPARE
    rorx    rbp, rdx, RADIX - SPARE
    and     ebp, (1 << SPARE) - 1
    or      rsi, rbp
    shl     rdx, 2 * SPARE
    shld    rax, rsi, cl
    shld    rsi, rdx, cl
    mov     [rsp + Frame.%1], rsi
    mov     [rsp + Frame.%1 + 8], rax
%endmacro

%macro read_heads 0
    mov     r8, digit_count
    mov     ecx, HIGH_BITS - 1
    sub     rcx, task(top)
  %ifdef MPNGCD_VERIFY                  ; the size came from the high words, less their error
    mov     rax, a_digits
    mov     rbp, b_digits
    mov     rax, [rax + 8 * r8 - 8]
    or      rax, [rbp + 8 * r8 - 8]
    mov     rbp, task(top)
    shrx    rax, rax, rbp
    cmp     rax, 1
    jbe     %%within_size
    ud2
%%within_size:
  %endif
    read_head a_head, a_digits
    read_head b_head, b_digits
%endmacro

; For the scaled entry %4 and the operand %5, a or b: %1 is the second digit of their product, with
; any bits above it, and (%2, %3) is the entry times the head, over 2^64.
%macro ends_times 5
    mov     rdx, [scaled + Matrix1.%4]
    mulx    %2, %3, [rsp + Frame.%{5}_head + 8]
    mulx    rax, rax, [rsp + Frame.%{5}_head]
    add     %3, rax
    adc     %2, 0
    mov     rax, %{5}_digits
    mulx    %1, %1, [rax]
    shr     rdx, SPARE
    imul    rdx, [rax + 8]
    add     %1, rdx
%endmacro

; %1 and %2 = the next low and high words of %3 %4 - %5 %6. rcx is the bits that the round removed.
%macro words_ahead 6
    ends_times %1, %2, r13, %3, %4
    ends_times r10, r11, r12, %5, %6
    sub     %1, r10
    sub     r13, r12
    sbb     %2, r11
    shld    %2, r13, cl
%endmacro

%macro advance_operands 0
    advance operands
%endmacro

%macro advance_row 0
    advance row
%endmacro

; %1 is the kind.
%macro rounds 1
  %assign %%jacobi %1 == JACOBI
    enter_rounds %%jacobi, Frame_size
    mov     rax, (1 << RADIX) - 1
    vpbroadcastq digit_mask, rax
    clear   written
    prepare_sweep operands, rsp + Rounds.task
  %if %1 == WITH_ROW
    mov     rsi, task(row)
    prepare_sweep row, rsi
  %endif
    read_heads
    mov     x_high, [rsp + Frame.a_head + 8]
    mov     y_high, [rsp + Frame.b_head + 8]
    mov     x_low, a_digits
    mov     y_low, b_digits
    mov     x_low, [x_low]
    mov     y_low, [y_low]

%%round:
    check_size %%jacobi, %%finish
    check_gap %%finish
    low_ratio rbx
    mov     [rsp + Frame.ratio], rbx
  %if %1 == WITH_ROW
    binary_round %%jacobi, LEAST, STEP_PAIRS, advance_operands, advance_row
  %else
    binary_round %%jacobi, LEAST, STEP_PAIRS, advance_operands
  %endif
    finish_sweeps %1
    read_heads
    accept_round %%jacobi, [rsp + Frame.ratio], %%leave
    lzcnt   rcx, x_high
    dec     rcx
    words_ahead rsi, x_high, u11, a, u01, b
    words_ahead rbp, y_high, u00, b, u10, a
    mov     y_low, rbp
    start_sweeps %1
    neg     rcx                         ; back to the position of the sum's top bit
    add     rcx, HIGH_BITS - 1
    note_size rcx
    jmp     %%round

%%finish:
    mov     ebx, eax
    finish_sweeps %1
    mov     eax, ebx
%%leave:
    vzeroupper
    leave_rounds %%jacobi, Frame_size
%endmacro

function digit_rounds
    cmp     qword [rdi + BinaryRounds.row], 0
    jne     mpngcd_avx512_digit_rounds_with_row
    rounds  PLAIN
endfunction

function digit_rounds_with_row
    rounds  WITH_ROW
endfunction

function digit_rounds_jacobi
    rounds  JACOBI
endfunction
