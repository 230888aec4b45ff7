; void binary_round[_jacobi](BinaryRound *round, Limb a_low, Limb b_low, Limb a_high, Limb b_high)
;
; src/kernels/generic/binary.cpp is the same in C++. A run keeps its matrix as (a; b) =
; matrix (a'; b'), not as the inverse. The entries then stay positive, a column fits one register,
; and a step costs it one addition, one cmov and one shift.
;
; Zeros can be counted as well on the negated operands. So b_low is kept negated: the difference is
; then a sum, and a swap negates both words and needs no absolute value. Only the Jacobi symbol
; minds the signs, and its kernel keeps the true ones.

%include "x86_64/isa.inc"

struc BinaryRound
  .a_next:     resq 1
  .b_next:     resq 1
  .last_floor: resq 1
  .sign_flips: resq 1
  .matrix:     resb Matrix1_size
  .shift:      resq 1
  .swapped:    resq 1
  .high_bits:  resq 1
endstruc

%assign RUN_BITS 31
%assign FIRST_PAIRS 8
%assign SECOND_PAIRS 9

%define a_low    rsi
%define b_low    rdx
%define a_high   rdi
%define b_high   r8
%define first    r10                    ; the columns
%define second   r11
%define floor    rbx
%define pairs    r9
%define low_tmp  rax
%define a_half   rbp                    ; the high words half-way through a pair
%define b_half   r12
%define old_low  r13
%define flips    r14                    ; the parity of bits 1 and 2 counts
%define table    r15

; Between and after the runs, in registers that the steps do not keep.
%define u00      rbp
%define u01      r12
%define u10      r10
%define u11      r11
%define det      r13

; In the red zone.
%define round        [rsp - 8]
%define a_start      [rsp - 16]
%define b_start      [rsp - 24]
%define first_det    [rsp - 32]
%define first_shift  [rsp - 40]
%define first_matrix rsp - 40 - Matrix1_size

section .rodata
; For 2 z + swapped, the bits of the new b whose parity says that a step negates (a|b). Each zero
; does if b is 3 or 5 mod 8. A swap does if both are 3 mod 4: if b is, and z is more than 1.
flip_bits:
%assign z 0
%rep 64
    db      6 * (z & 1), 6 * (z & 1) ^ 2 * (z > 1)
  %assign z z + 1
%endrep
section .text

; One step, from the high words (%3, %4) to (%5, %6). %1 is 1 to follow the Jacobi symbol. If the
; step does not fit it jumps to %2, having changed only the low words.
%macro step 6
    mov     old_low, a_low
  %if %1
    mov     low_tmp, b_low
    sub     low_tmp, a_low
    jz      %2
    count_zeros low_tmp
    sub     a_low, b_low
  %else
    add     a_low, b_low
    jz      %2
    count_zeros a_low
  %endif
    mov     %6, %4
    sub     %6, %3
    mov     %5, %3
    sub     %5, %4
    cmovb   %5, %6
  %if %1
    cmovb   a_low, low_tmp
  %endif
    cmovb   b_low, old_low
    mov     %6, %4
    cmovb   %6, %3                      ; the smaller
    mov     low_tmp, first
    cmovb   low_tmp, second             ; the column of the larger
  %if %1
    mov     old_low, rcx
    adc     old_low, rcx
  %endif
    shift_right a_low, a_low
    shift_right %5, %5
    cmp     %5, floor
    jb      %2
    add     second, first
    shift_left first, low_tmp
  %if %1
    movzx   eax, byte [table + old_low]
    and     rax, b_low
    xor     flips, rax
  %endif
%endmacro

; Up to %2 pairs of steps. Leaves the entries, the determinant, and in rcx its count of zeros.
%macro run 2
    mov     first, 1
    mov     second, 1 << 32
    mov     pairs, %2
    align   16
%%pair:
    step    %1, %%done, a_high, b_high, a_half, b_half
    step    %1, %%half_done, a_half, b_half, a_high, b_high
    dec     pairs
    jnz     %%pair
    jmp     %%done
%%half_done:
    mov     a_high, a_half
    mov     b_high, b_half
%%done:
    mov     ebp, r10d                   ; u00
    mov     r12d, r11d                  ; u01
    shr     u10, 32
    shr     u11, 32
    mov     det, u00
    imul    det, u11
    mov     rax, u01
    imul    rax, u10
    sub     det, rax
    count_zeros det
%endmacro

; %1 = the low word of (%2 %3 - %4 %5) >> rcx, where the factors %2 and %4 are a or b.
%macro low_word 5
    mov     rax, %4_start
    mul     %5
    mov     floor, [pairs + BinaryRound.%4_next]
    imul    floor, %5
    add     floor, rdx
    mov     %1, rax
    mov     rax, %2_start
    mul     %3
    sub     rax, %1
    sbb     rdx, floor
    mov     floor, [pairs + BinaryRound.%2_next]
    imul    floor, %3
    add     rdx, floor
    shrd    rax, rdx, cl
    mov     %1, rax
%endmacro

; %1 = row %2 of the first run's matrix times the column (%3; %4).
%macro entry 4
    mov     %1, [first_matrix + Matrix1.u%{2}0]
    imul    %1, %3
    mov     rax, [first_matrix + Matrix1.u%{2}1]
    imul    rax, %4
    add     %1, rax
%endmacro

%macro product_row 1
    entry   rsi, %1, u00, u10
    entry   rdx, %1, u01, u11
    mov     rax, rsi
    test    det, det
    cmovs   rsi, rdx
    cmovs   rdx, rax
    mov     [rdi + BinaryRound.matrix + Matrix1.u%{1}0], rsi
    mov     [rdi + BinaryRound.matrix + Matrix1.u%{1}1], rdx
%endmacro

%macro binary_round 2
function %1
    save    rbx, rbp, r12, r13, r14
  %if %2
    save    r15
    xor     flips, flips
    lea     table, [flip_bits]
  %endif
    mov     round, rdi
    mov     a_start, a_low
    mov     b_start, b_low
  %if !%2
    neg     b_low
  %endif
    mov     a_high, rcx
    mov     floor, 1 << (64 - RUN_BITS)
    run     %2, FIRST_PAIRS

    mov     [first_matrix + Matrix1.u00], u00
    mov     [first_matrix + Matrix1.u01], u01
    mov     [first_matrix + Matrix1.u10], u10
    mov     [first_matrix + Matrix1.u11], u11
    mov     first_det, det
    mov     first_shift, rcx
    mov     pairs, round
    low_word a_low, a, u11, b, u01
  %if %2
    low_word u11, b, u00, a, u10
    sar     det, 63
    xor     a_low, det
    xor     u11, det
    sub     a_low, det
    sub     u11, det
  %else
    low_word u11, a, u10, b, u00
  %endif
    mov     b_low, u11
    mov     floor, a_high
    or      floor, b_high
    shr     floor, RUN_BITS
    mov     rax, [pairs + BinaryRound.last_floor]
    dec     rax
    or      floor, rax
    inc     floor
    run     %2, SECOND_PAIRS

    or      b_high, a_high
    mov     rdi, round
    mov     [rdi + BinaryRound.high_bits], b_high
    add     rcx, first_shift
    mov     [rdi + BinaryRound.shift], rcx
    xor     det, first_det
    product_row 0
    product_row 1
    shr     det, 63
    mov     [rdi + BinaryRound.swapped], det
  %if %2
    lea     rax, [flips + flips]
    xor     flips, rax
    shr     flips, 2
    and     flips, 1
    xor     [rdi + BinaryRound.sign_flips], flips
    restore r15
  %endif
    restore rbx, rbp, r12, r13, r14
    ret
endfunction
%endmacro

%macro binary_rounds 0
    binary_round binary_round, 0
    binary_round binary_round_jacobi, 1
%endmacro

for_each_tier binary_rounds
