; Limb gcd_11(Limb a, Limb b), for odd a and b.
;
; The K6 has no cmov, and its bsf and sbb are microcoded. The signed step of x86_64/gcd_22.asm needs
; none of them. It runs here on x = (a - 1) / 2 and y = (b - 1) / 2, which leaves a bit for the sign
; and turns -a into ~x:
;
;     (x, y) -> ((x - y) >> z, y if x - y has y's sign, else ~x)
;
; where the shift ends with the first one bit that it drops. z is looked up in a constant.

cpu 586
%define TIER k6
%include "x86/isa.inc"

%define x       eax
%define y       edx
%define change  ebx                     ; y - ~x, if y is to become ~x
%define mask    ecx
%define shifts  ebx

; Two bits for each value of (x - y) mod 16: z, or 3 if it is more.
%assign LONGEST_SHIFT 3
%assign SHIFTS 0
%assign residue 0
%rep 16
  %assign SHIFTS SHIFTS | (residue & 1 ? 1 : residue & 2 ? 2 : LONGEST_SHIFT) << 2 * residue
  %assign residue residue + 1
%endrep

function gcd_11
    mov     x, argument(0, 0)
    mov     y, argument(1, 0)
    save    ebx
    shr     x, 1
    shr     y, 1

    align   16
.step:
    lea     change, [x + y + 1]
    sub     x, y
    jz      .equal
    mov     mask, x
    xor     mask, y
    sar     mask, 31
    and     change, mask
    lea     ecx, [x + x]                ; a shift takes its count modulo 32
    sub     y, change
    mov     shifts, SHIFTS
    shr     shifts, cl
    mov     ecx, LONGEST_SHIFT
    and     ecx, shifts
    sar     x, cl
    jc      .step
.more_zeros:                            ; one step in eight
    sar     x, 1
    jnc     .more_zeros
    jmp     .step

.equal:
    mov     eax, y
    sar     y, 31
    xor     eax, y
    lea     eax, [eax + eax + 1]
    restore ebx
    ret
endfunction
