; Limb mul_1(Limb *r, const Limb *a, Size n, Limb v)        r = a v
; Limb addmul_1(Limb *r, const Limb *a, Size n, Limb v)     r += a v
; Limb submul_1(Limb *r, const Limb *a, Size n, Limb v)     r -= a v
;
; n >= 1. Each returns the limb carried or borrowed. A tier chooses how far to unroll them.

%include "x86/isa.inc"

%define r       edi                     ; r and a point past the end
%define a       esi
%define i       ecx                     ; from -n up to 0
%define carry   ebx
%define sum     ebp
%define v       dword argument(3, 4)

; Limb i + %2. %1 is mov, add or sub.
%macro limb 2
    mov     eax, [a + 4 * (i + %2)]
    mul     v
  %ifidn %1, mov
    add     eax, carry
    mov     [r + 4 * (i + %2)], eax
  %else                                 ; the old carry goes in last, to keep its chain short
    mov     sum, [r + 4 * (i + %2)]
    %1      sum, eax
    adc     edx, 0
    %1      sum, carry
    mov     [r + 4 * (i + %2)], sum
  %endif
    adc     edx, 0
    mov     carry, edx
%endmacro

; %3 limbs to each turn of the loop, 1 or 2.
%macro pass 3
function %1
    save    ebx, esi, edi, ebp
    mov     r, argument(0, 4)
    mov     a, argument(1, 4)
    mov     i, argument(2, 4)
    lea     r, [r + 4 * i]
    lea     a, [a + 4 * i]
    xor     carry, carry
    neg     i
  %if %3 == 2
    test    i, 1
    jz      .loop
    dec     i
    jmp     .second
  %endif
    align   16
.loop:
    limb    %2, 0
  %if %3 == 2
.second:
    limb    %2, 1
  %endif
    add     i, %3
    jnz     .loop
    mov     eax, carry
    restore ebx, esi, edi, ebp
    ret
endfunction
%endmacro

%macro passes 1
    pass     mul_1, mov, %1
    pass     addmul_1, add, %1
    pass     submul_1, sub, %1
%endmacro
