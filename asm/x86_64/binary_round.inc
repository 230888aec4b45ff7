; One round of binary steps, on limbs or on digits of RADIX bits.
;
; The steps take no absolute value. They keep x = a and y = -b, or both negated:
;
;     (x, y) -> ((x + y) / 2^z, y if x + y has the sign of x, else x)
;
; So x is negative after an odd number of swaps, just when the determinant is. A high word has a sign
; and 63 bits. A negative one is the complement of its magnitude, so that shifts round towards zero.
; A step then adds at most 1 to its error, and none is taken that leaves it below a least value well above
; that error. So every comparison is right.
;
; The matrix has (a; b) = M (a'; b'), no negative entry, and a determinant of 2^k. Its columns sum to
; at most 2^k. The round ends before k reaches RADIX, so one low digit of each operand is enough. Only
; the second row is followed: u11 a - u01 b and u10 a - u00 b are multiples of 2^k, so modulo 2^k
; the first row is a / b times the second.

%assign HIGH_BITS 63

%define x_low       rsi
%define y_low       rdx
%define x_high      rdi
%define y_high      r8
%define first       r10                 ; the second row of the matrix
%define second      r11
%define zeros_left  rbx
%define sum         rbp                 ; of the high words, in the last step
%define half_second r12                 ; these two, half-way through a pair of steps
%define half_sum    r13
%define flips       r14                 ; the parity of bits 1 and 2 counts
%define table       r15

section .rodata
; For 2 z + swapped, the bits of the new y whose parity says that a step negates the Jacobi symbol of
; x over |y|. Each zero does if y is 3 or 5 mod 8. A swap does if the new y is 3 mod 4 and z is 1.
flip_bits:
%assign z 0
%rep 65
    db      6 * (z & 1), 6 * (z & 1) ^ 2 * (z == 1)
  %assign z z + 1
%endrep
section .text

; %1 = x_low / y_low modulo 2^64, as in inverse_mod_base. The steps do not wait for it.
%macro low_ratio 1
    lea     %1, [3 * y_low]
    xor     %1, 2
    mov     rcx, y_low
    imul    rcx, %1
    imul    %1, x_low
    mov     eax, 2
    sub     rax, rcx
    dec     rcx
    imul    %1, rax
  %rep 3
    imul    rcx, rcx
    lea     rax, [rcx + 1]
    imul    %1, rax
  %endrep
%endmacro

; One step, from the last sum and the second entry in (%4, %5) to the same in (%6, %7). %1 is 1 to
; follow the Jacobi symbol, and %2 is the least high word. If the step does not fit it jumps to %3.
%macro step 7
    lea     rax, [x_low + y_low]
  %if !BMI2
    mov     ecx, 64                     ; bsf leaves this for a zero
  %endif
    count_zeros rax
    lea     %6, [x_high + y_high]
    xor     %4, %6                      ; negative for a swap
    cmovs   y_low, x_low
    cmovs   y_high, x_high
    lea     %7, [first + %5]
    cmovs   first, %5                   ; the entry of the larger
    shift_right x_low, rax
    shift_by_count sar, x_high, %6
  %if %1
    shr     %4, 63
    lea     rax, [%4 + 2 * rcx]
    movzx   eax, byte [table + rax]
    and     rax, y_low
    xor     flips, rax
  %endif
    sub     zeros_left, rcx
    jb      %3
    lea     rax, [x_high + %2]
    cmp     rax, 2 * %2
    jb      %3
    shift_left first, first
%endmacro

; Up to %3 pairs of steps; %1 and %2 are as for a step. %4 and %5 are macros, if given, to follow the
; first and the second step of each pair. They may use rax and rcx.
;
; Takes the words of a and b, and the flips. Leaves the flips, and:
;   first, second  the second row, with the operands exchanged if that makes the determinant positive
;   r13            a mask for whether they were
;   zeros_left     64 - k
;   x_high         the sum of the high words, or 1 more: it exceeds the larger by more than its error
%macro binary_round 3-5
  %assign %%most_zeros RADIX - 1 - %1   ; the symbol needs three exact bits of y
    neg     y_low
    not     y_high
    xor     first, first
    mov     second, 1
    mov     sum, x_high
    mov     zeros_left, %%most_zeros
  %if %1
    lea     table, [flip_bits]
  %endif
  %rep %3
    step    %1, %2, %%undo_half, sum, second, half_sum, half_second
    %4
    step    %1, %2, %%undo, half_sum, half_second, sum, second
    %5
  %endrep
    jmp     %%done

%%undo_half:
    mov     sum, half_sum
    mov     second, half_second
%%undo:                                 ; all of the last step but its swap
    mov     x_high, sum
    sub     x_high, y_high
    sub     second, first
    add     zeros_left, rcx
  %if %1
    movzx   eax, byte [table + 2 * rcx]
    and     rax, y_low
    xor     flips, rax
  %endif

%%done:
    add     zeros_left, 64 - %%most_zeros
    mov     rax, first
    test    sum, sum
    cmovs   first, second
    cmovs   second, rax
    mov     r13, sum
    sar     r13, 63
    sub     x_high, y_high
    xor     x_high, r13
%endmacro
