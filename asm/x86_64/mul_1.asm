; Limb mul_1(Limb *r, const Limb *a, Size n, Limb v)        r = a v
; Limb addmul_1(Limb *r, const Limb *a, Size n, Limb v)     r += a v
; Limb submul_1(Limb *r, const Limb *a, Size n, Limb v)     r -= a v
;
; n >= 1. Each returns the limb carried or borrowed.

%include "x86_64/isa.inc"

%define r       rdi
%define a       rsi
%define n       r8
%define carry   r9

; One limb. %1 is mov, add or sub.
%macro single 1
  %if BMI2
    %define upper r10
    mulx    upper, rax, [a]
  %else
    %define upper rdx
    mov     rax, [a]
    mul     rcx
  %endif
  %ifidn %1, mov
    add     rax, carry
    mov     [r], rax
  %else                                 ; the old carry goes in last, to keep its chain short
    mov     r11, [r]
    %1      r11, rax
    adc     upper, 0
    %1      r11, carry
    mov     [r], r11
  %endif
    adc     upper, 0
    mov     carry, upper
    add     a, 8
    add     r, 8
%endmacro

; Four limbs: one chain of carries forms the product and a second merges it with r. %1 is as above,
; and %2 is its form with carry.
%macro quad 2
    mulx    rbx, rax, [a]
    add     rax, carry
    mulx    carry, rcx, [a + 8]
    adc     rcx, rbx
    mulx    rbx, r10, [a + 16]
    adc     r10, carry
    mulx    carry, r11, [a + 24]
    adc     r11, rbx
    adc     carry, 0
    merge   %1, 0, rax
    merge   %2, 8, rcx
    merge   %2, 16, r10
    merge   %2, 24, r11
  %ifnidn %1, mov
    adc     carry, 0
  %endif
    add     a, 32
    add     r, 32
%endmacro

%macro merge 3
  %ifidn %1, mov
    mov     [r + %2], %3
  %else
    mov     rbx, [r + %2]
    %1      rbx, %3
    mov     [r + %2], rbx
  %endif
%endmacro

%macro pass 3
function %1
    mov     n, rdx
    xor     carry, carry
  %if BMI2
    mov     rdx, rcx
    test    n, 3
    jz      .quads
.single:
    single  %2
    dec     n
    test    n, 3
    jnz     .single
    test    n, n
    jz      .done
.quads:
    save    rbx
    align   16
.quad:
    quad    %2, %3
    sub     n, 4
    jnz     .quad
    restore rbx
  %else
    align   16
.single:
    single  %2
    dec     n
    jnz     .single
  %endif
.done:
    mov     rax, carry
    ret
endfunction
%endmacro

%macro passes 0
    pass     mul_1, mov, mov
    pass     addmul_1, add, adc
    pass     submul_1, sub, sbb
%endmacro

for_each_tier passes
