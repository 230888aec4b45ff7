; One round of binary steps, for binary_rounds.asm.
;
; src/kernels/generic/binary.cpp is the same in C++. A run keeps its matrix as (a; b) =
; matrix (a'; b'), not as the inverse. The entries then stay positive, a column fits one register,
; and a step costs it one addition, one cmov and one shift.
;
; Zeros can be counted as well on the negated operands. So b_low is kept negated: the difference is
; then a sum, and a swap negates both words and needs no absolute value. Only the Jacobi symbol
; minds the signs, and its kernel keeps the true ones.

; At the bottom of the frame.
struc Round
  .matrix:       resb Matrix1_size
  .a_limbs:      resq 2                 ; the two low limbs
  .b_limbs:      resq 2
  .first_matrix: resb Matrix1_size
  .first_det:    resq 1
  .first_shift:  resq 1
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
%define v00      rbp
%define v01      r12
%define v10      r10
%define v11      r11
%define det      r13

%define first_matrix rsp + Round.first_matrix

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
    mov     ebp, r10d                   ; v00
    mov     r12d, r11d                  ; v01
    shr     v10, 32
    shr     v11, 32
    mov     det, v00
    imul    det, v11
    mov     rax, v01
    imul    rax, v10
    sub     det, rax
    count_zeros det
%endmacro

; %1 = the low word of (%2 %3 - %4 %5) >> rcx, where %2 and %4 are a_limbs or b_limbs.
%macro low_word 5
    mov     rax, [rsp + Round.%4]
    mul     %5
    mov     floor, [rsp + Round.%4 + 8]
    imul    floor, %5
    add     floor, rdx
    mov     pairs, rax
    mov     rax, [rsp + Round.%2]
    mul     %3
    sub     rax, pairs
    sbb     rdx, floor
    mov     floor, [rsp + Round.%2 + 8]
    imul    floor, %3
    add     rdx, floor
  %if BMI2                              ; shrd takes several cycles to issue
    mov     pairs, rcx
    not     pairs
    add     rdx, rdx
    shrx    %1, rax, rcx
    shlx    rdx, rdx, pairs
    or      %1, rdx
  %else
    shrd    rax, rdx, cl
    mov     %1, rax
  %endif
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
    entry   rsi, %1, v00, v10
    entry   rdx, %1, v01, v11
    mov     rax, rsi
    test    det, det
    cmovs   rsi, rdx
    cmovs   rdx, rax
    mov     [rsp + Matrix1.u%{1}0], rsi
    mov     [rsp + Matrix1.u%{1}1], rdx
%endmacro

; %1 is as for a step, and %2 is the last floor. Takes the words, the low limbs in the frame, and the
; flips. Leaves the matrix in the frame, the high words, the flips, the shift in rcx, and in det the
; sign that the determinant had before the columns were put in order.
%macro binary_round 2
  %if %1
    lea     table, [flip_bits]
  %else
    neg     b_low
  %endif
    mov     floor, 1 << (64 - RUN_BITS)
    run     %1, FIRST_PAIRS

    mov     [first_matrix + Matrix1.u00], v00
    mov     [first_matrix + Matrix1.u01], v01
    mov     [first_matrix + Matrix1.u10], v10
    mov     [first_matrix + Matrix1.u11], v11
    mov     [rsp + Round.first_det], det
    mov     [rsp + Round.first_shift], rcx
    low_word a_low, a_limbs, v11, b_limbs, v01
  %if %1
    low_word v11, b_limbs, v00, a_limbs, v10
    sar     det, 63
    xor     a_low, det
    xor     v11, det
    sub     a_low, det
    sub     v11, det
  %else
    low_word v11, a_limbs, v10, b_limbs, v00
  %endif
    mov     b_low, v11
    mov     floor, a_high
    or      floor, b_high
    shr     floor, RUN_BITS
    or      floor, (%2) - 1
    inc     floor
    run     %1, SECOND_PAIRS

    add     rcx, [rsp + Round.first_shift]
    xor     det, [rsp + Round.first_det]
    product_row 0
    product_row 1
%endmacro
