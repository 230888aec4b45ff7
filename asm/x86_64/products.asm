; void multiply(Limb *r, const Limb *a, Size an, const Limb *b, Size bn)            r = a b
; Limb subtract_product(Limb *r, const Limb *a, Size an, const Limb *b, Size bn)    r -= a b
;
; an >= 1 and bn >= 2; r has an + bn limbs. The second returns the bit borrowed. Needs BMI2.
;
; A strip takes two to four limbs of b across all of a, with the running sum in a window of as many
; registers. That costs what ADX's two chains of carries would, two additions a product, without
; needing them: one chain adds the low halves to the window, and the next adds the window to the high
; halves, which then become the window. A limb of r, a window of k limbs and a product of k limbs by
; one sum to less than B^(k + 1), so nothing is carried out.

%include "x86_64/isa.inc"

%define TIER avx2

%define r       rdi                     ; r and a point past an limbs
%define a       rsi
%define b       rcx
%define i       r14                     ; from -an up to 0
%define left    r15                     ; limbs of b
%define first_i qword [rsp - 8]
%define borrow  byte [rsp - 16]
; The two windows.
%define even0   r8
%define even1   r9
%define even2   r10
%define even3   r11
%define odd0    rbx
%define odd1    rbp
%define odd2    r12
%define odd3    r13

; Limb i + %5 of a strip of width %2, from window %3 to window %4. %1 is mov, add or sub.
%macro column 5
    mov     rdx, [a + 8 * (i + %5)]
  %assign k 0
  %rep %2
    mulx    %4%[k], rax, [b + 8 * k]
    %if k == 0
    add     %3%[k], rax
    %else
    adc     %3%[k], rax
    %endif
    %assign k k + 1
  %endrep
  %assign last %2 - 1
    adc     %4%[last], 0
  %ifidn %1, sub                        ; a borrow from r is a carry in what is still to be taken
    mov     rax, [r + 8 * (i + %5)]
    sub     rax, %{3}0
    mov     [r + 8 * (i + %5)], rax
  %else
    %ifidn %1, add
    add     %{3}0, [r + 8 * (i + %5)]
    %else
    clc
    %endif
    mov     [r + 8 * (i + %5)], %{3}0
  %endif
  %assign k 0
  %rep last
    %assign above k + 1
    adc     %4%[k], %3%[above]
    %assign k above
  %endrep
    adc     %4%[last], 0
%endmacro

; %1 is as above, and %2 the width. Leaves the zero flag set if b is used up.
%macro strip 2
  %assign k 0
  %rep %2
    xor     even%[k], even%[k]
    xor     odd%[k], odd%[k]
    %assign k k + 1
  %endrep
    mov     i, first_i
    btr     i, 0
    jc      %%odd
    align   16
%%even:
    column  %1, %2, even, odd, 0
%%odd:
    column  %1, %2, odd, even, 1
    add     i, 2
    jnz     %%even

  %ifidn %1, sub
    shr     borrow, 1
  %endif
  %assign k 0
  %rep %2
    %ifidn %1, sub
    mov     rax, [r + 8 * k]
    sbb     rax, even%[k]
    mov     [r + 8 * k], rax
    %else
    mov     [r + 8 * k], even%[k]
    %endif
    %assign k k + 1
  %endrep
  %ifidn %1, sub
    setc    borrow
  %endif
    add     r, 8 * %2
    add     b, 8 * %2
    sub     left, %2
%endmacro

; The next strip, of any width, and then on to .next or .done. Five limbs go as three and two.
%macro any_strip 1
    cmp     left, 3
    jb      %%two
    je      %%three
    cmp     left, 5
    je      %%three
    strip   %1, 4
    jnz     .next
    jmp     .done
%%three:
    strip   %1, 3
    jnz     .next
    jmp     .done
%%two:
    strip   %1, 2
%endmacro

%macro begin 0
    save    rbx, rbp, r12, r13, r14, r15
    mov     left, r8
    lea     r, [r + 8 * rdx]
    lea     a, [a + 8 * rdx]
    neg     rdx
    mov     first_i, rdx
%endmacro

function multiply
    begin
    any_strip mov
    jmp     .done
.next:
    any_strip add
.done:
    restore rbx, rbp, r12, r13, r14, r15
    ret
endfunction

function subtract_product
    begin
    mov     borrow, 0
.next:
    any_strip sub
.done:
    movzx   eax, borrow
    restore rbx, rbp, r12, r13, r14, r15
    ret
endfunction
