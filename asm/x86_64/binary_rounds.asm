; Obstacle binary_rounds[_jacobi](BinaryRounds *task)
;
; The loop of rounds and sweeps on limbs. Half of its time passes between one round's last step and
; the next one's first, so it is one kernel, and its rounds are simpler than the portable ones.

%include "x86_64/binary_rounds.inc"
%include "x86_64/sweeps.inc"

%assign RADIX 64
%assign LEAST 64
; A step strips two zeros on average, so most rounds end on this count, which is predicted.
%assign STEP_PAIRS 13

%define ratio r9

struc Frame
  .rounds: resb Rounds_size
  .matrix: resb Matrix1_size
endstruc

; %1 = the high word of the number at %2, which has r9 limbs. rbx is the position of the top bit in
; the last, and rcx is its complement.
%macro high_word 2
    mov     %1, [%2 + 8 * r9 - 8]
    mov     rax, [%2 + 8 * r9 - 16]
  %if BMI2                              ; shld takes several cycles to issue
    shlx    %1, %1, rcx
    shr     %1, 64 - HIGH_BITS
    shr     rax, 65 - HIGH_BITS
    shrx    rax, rax, rbx
    or      %1, rax
  %else
    shld    %1, rax, cl
    shr     %1, 64 - HIGH_BITS
  %endif
%endmacro

; The arguments are as for check_size.
%macro read_words 2
    mov     rbp, a_digits
    mov     r12, b_digits
    mov     x_low, [rbp]
    mov     y_low, [r12]
    check_size %1, %2
    mov     r9, digit_count
    mov     rbx, task(top)
  %ifdef MPNGCD_VERIFY                  ; the size came from the high words, less their error
    mov     rcx, rbx
    mov     rax, [rbp + 8 * r9 - 8]
    or      rax, [r12 + 8 * r9 - 8]
    shr     rax, cl
    cmp     rax, 1
    jbe     %%within_size
    ud2
%%within_size:
  %endif
    mov     rcx, rbx
    not     rcx
    high_word x_high, rbp
    high_word y_high, r12
    check_gap %2
%endmacro

; The row takes the matrix as it is, not scaled.
%macro store_matrix 0
    shift_right rsi, rsi
    shift_right rdx, rdx
    mov     [rsp + Frame.matrix + Matrix1.u00], rsi
    mov     [rsp + Frame.matrix + Matrix1.u01], rdx
    mov     [rsp + Frame.matrix + Matrix1.u10], first
    mov     [rsp + Frame.matrix + Matrix1.u11], second
%endmacro

; The row is at rdi.
%macro extend_row 0
    mov     a, [rdi + Pair.a]
    mov     b, [rdi + Pair.b]
    mov     i, [rdi + Pair.n]
    start_sweep rsp + Frame.matrix, 0
    finish_sweep 0, 1, a, b
    or      r_carry, s_carry
    neg     r_carry
    adc     qword [rdi + Pair.n], 0
%endmacro

%macro binary_rounds 2
function %1
    enter_rounds %2, Frame_size
.round:
    read_words %2, .finish
    low_ratio ratio
    binary_round %2, LEAST, STEP_PAIRS
    accept_round %2, ratio, .finish
  %if !%2
    store_matrix
  %endif
    mov     i, digit_count
    top_bit x_high, x_high
    note_size x_high
    mov     a, a_digits
    mov     b, b_digits
    sweep_dropping_a_limb scaled
  %if !%2
    mov     rdi, task(row)
    test    rdi, rdi
    jz      .round
    extend_row
  %endif
    jmp     .round
.finish:
    leave_rounds %2, Frame_size
endfunction
%endmacro

%macro both_kinds 0
    binary_rounds binary_rounds, 0
    binary_rounds binary_rounds_jacobi, 1
%endmacro

for_each_tier both_kinds
