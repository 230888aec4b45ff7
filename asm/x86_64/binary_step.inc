; The step of the binary algorithm on odd operands of one limb.

%include "x86_64/isa.inc"

; (%1, %2) = (|%1 - %2| >> zeros, min(%1, %2)). Uses rax, rcx and %3. With a label, jumps there
; instead if they are equal. Steps past the end do no harm: (g, g) goes to (0, g) and then stays at
; (g, 0).
%macro step 3-4
    mov     rax, %2
    sub     rax, %1
  %if %0 == 4
    jz      %4
  %endif
    count_zeros rax
    mov     %3, %1
    sub     %1, %2
    cmovb   %1, rax
    cmovb   %2, %3
    shift_right %1, %1
%endmacro
