; What the loops of binary rounds on limbs and on digits have in common.
;
; Both multiply a round's matrix by 2^(RADIX - k). The sweep then makes exactly one digit of zeros
; and drops it, so they work in place and leave no offset.

%include "x86_64/isa.inc"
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

%assign NONE 0                          ; the obstacles
%assign SIZES_DIFFER 1
%assign OPERANDS_AGREE 2

%assign SIZE_GAP 29                     ; as in HighWords::differ_in_size

; At the bottom of the frame: a copy of the task, which needs no register to reach. Its `top` is 1
; less.
struc Rounds
  .task:    resb BinaryRounds_size
  .caller:  resq 1
  .swapped: resq 1                      ; a mask
  .scaled:  resb Matrix1_size           ; the round's matrix, times 2^(64 - k)
endstruc

%define task(field) [rsp + Rounds.task + BinaryRounds. %+ field]
%define a_digits    [rsp + Rounds.task + Pair.a]
%define b_digits    [rsp + Rounds.task + Pair.b]
%define digit_count [rsp + Rounds.task + Pair.n]
%define scaled      rsp + Rounds.scaled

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

; Here and in check_size and accept_round, %1 is 1 to follow the Jacobi symbol. %2 is the size
; of the frame.
%macro enter_rounds 2
    save    rbx, rbp, r12, r13, r14, r15
    reserve %2
    mov     [rsp + Rounds.caller], rdi
    copy_fields rdi, rsp + Rounds.task, operands + Pair.a, operands + Pair.b, operands + Pair.n, size, row
    mov     rax, [rdi + BinaryRounds.top]
    dec     rax
    mov     task(top), rax
    xor     eax, eax
    mov     [rdi + BinaryRounds.offset], rax
    mov     task(twos), rax
  %if %1
    mov     [rsp + Rounds.swapped], rax
    mov     flips, [rdi + BinaryRounds.sign_flips]
    add     flips, flips
    mov     task(sign_flips), flips
  %endif
%endmacro

; Takes the same arguments, and keeps the obstacle in eax.
%macro leave_rounds 2
    mov     rdi, [rsp + Rounds.caller]
    copy_fields rsp + Rounds.task, rdi, operands + Pair.n, twos
  %if %1
    mov     rcx, task(sign_flips)
    lea     rdx, [rcx + rcx]
    xor     rcx, rdx
    shr     ecx, 2
    and     ecx, 1
    mov     [rdi + BinaryRounds.sign_flips], rcx
  %endif
    release %2
    restore rbx, rbp, r12, r13, r14, r15
    ret
%endmacro

; Takes the low words of a and b. If there is to be no round, this and the next jump to their last
; argument with the obstacle in eax.
%macro check_size 2
  %if %1                                ; the exchange costs a sign if a is 3 mod 4 and b is 1
    mov     flips, y_low
    not     flips
    and     flips, x_low
    and     flips, [rsp + Rounds.swapped]
    and     flips, 2
    xor     flips, task(sign_flips)
    mov     task(sign_flips), flips
  %endif
    mov     rax, digit_count
    cmp     rax, task(size)
    mov     eax, NONE
    jle     %2
%endmacro

; Takes the high words.
%macro check_gap 1
    mov     rcx, x_high
    cmp     rcx, y_high
    cmova   rcx, y_high
    shr     rcx, HIGH_BITS - SIZE_GAP
    mov     eax, SIZES_DIFFER
    jz      %1
%endmacro

; After a round: makes the scaled matrix, from the ratio in %2. It is also left in rsi, rdx, rbp and
; r12, with 64 - k in rcx. If an operand has not changed, a diagonal entry is 2^k and is lost; the
; round is then given up, by a jump to %3.
%macro accept_round 3
    mov     rcx, zeros_left
    shift_left rbp, first
    shift_left r12, second
    mov     rsi, rbp
    mov     rdx, r12
    imul    rsi, %2
    imul    rdx, %2
    mov     [scaled + Matrix1.u00], rsi
    mov     [scaled + Matrix1.u01], rdx
    mov     [scaled + Matrix1.u10], rbp
    mov     [scaled + Matrix1.u11], r12
    mov     eax, OPERANDS_AGREE
    test    first, first
    jz      %3
    test    r12, r12
    jz      %3
  %if %1
    mov     task(sign_flips), flips
    mov     [rsp + Rounds.swapped], r13
  %else
    mov     eax, 64
    sub     rax, rcx
    add     task(twos), rax
  %endif
%endmacro

; Notes the operands' new size, from the position %1 of the top bit in the sum of their high words.
; Overwrites that and rax.
%macro note_size 1
    add     %1, task(top)
    sub     %1, HIGH_BITS - 1
    lea     rax, [%1 + RADIX]
    cmovb   %1, rax
    sbb     qword digit_count, 0
    mov     task(top), %1
%endmacro
