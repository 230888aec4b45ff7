; void sweep_inverse(const Matrix1 *m, Limb *r, Limb *s, const Limb *a, const Limb *b, Size n)
; void sweep_inverse_wide(the same)
; void sweep_forward(the same)
;
; Both results in one pass, by the method of x86_64/sweeps.asm. There are too few registers for it,
; so the matrix, the pointers and the carries live in a frame.

cpu 686
%define TIER k7
%include "x86/isa.inc"

struc Result
  .own:   resd 1                        ; the entries that multiply the two operands
  .other: resd 1
  .carry: resd 1
  .end:   resd 1                        ; of the result
  .from:  resd 1                        ; the end of its own operand
endstruc

%define r       esp
%define s       esp + Result_size
%assign PUSHED  4 + 2 * Result_size / 4

%define i       ecx                     ; from -n up to 0
%define a_limb  ebx
%define b_limb  ebp
%define lower   esi
%define upper   edi

; Fills in result %2 from the entries %3 and %4 of the matrix at edx. Its pointer is argument %5,
; and that of its operand is two later. %1 is 1 for the inverse.
%macro prepare 5
    mov     eax, [edx + Matrix1.%3]
    mov     [%2 + Result.own], eax
    mov     eax, [edx + Matrix1.%4]
    mov     [%2 + Result.other], eax
  %if !%1
    xor     eax, eax
  %endif
    mov     [%2 + Result.carry], eax
    mov     eax, argument(%5, PUSHED)
    lea     eax, [eax + 4 * i]
    mov     [%2 + Result.end], eax
    mov     eax, argument(%5 + 2, PUSHED)
    lea     eax, [eax + 4 * i]
    mov     [%2 + Result.from], eax
%endmacro

; Limb i of result %2, from its own operand's limb %3 and the other's %4.
%macro limb 4
    mov     eax, %4
  %if %1
    not     eax
  %endif
    mul     dword [%2 + Result.other]
    mov     lower, eax
    mov     upper, edx
    mov     eax, %3
    mul     dword [%2 + Result.own]
    add     eax, lower
    adc     edx, upper
    mov     lower, [%2 + Result.end]
    add     eax, [%2 + Result.carry]
    adc     edx, 0
    mov     [%2 + Result.carry], edx
    mov     [lower + 4 * i], eax
%endmacro

%macro top_limb 2
    mov     eax, [%2 + Result.carry]
  %if %1
    sub     eax, [%2 + Result.other]
  %endif
    mov     edx, [%2 + Result.end]
    mov     [edx], eax
%endmacro

; %2 is 1 for the inverse; %3 is 1 to write limb n.
%macro sweep 3
function %1
    save    ebx, esi, edi, ebp
    reserve 2 * Result_size
    mov     edx, argument(0, PUSHED)
    mov     i, argument(5, PUSHED)
  %if %2
    prepare 1, r, u11, u01, 1
    prepare 1, s, u00, u10, 2
  %else
    prepare 0, r, u00, u10, 1
    prepare 0, s, u11, u01, 2
  %endif
    neg     i

    align   16
.limb:
    mov     a_limb, [r + Result.from]
    mov     b_limb, [s + Result.from]
    mov     a_limb, [a_limb + 4 * i]
    mov     b_limb, [b_limb + 4 * i]
    limb    %2, r, a_limb, b_limb
    limb    %2, s, b_limb, a_limb
    inc     i
    jnz     .limb

  %if %3
    top_limb %2, r
    top_limb %2, s
  %endif
    release 2 * Result_size
    restore ebx, esi, edi, ebp
    ret
endfunction
%endmacro

sweep   sweep_inverse, 1, 0
sweep   sweep_inverse_wide, 1, 1
sweep   sweep_forward, 0, 1
