; A sweep, for sweeps.asm and for the kernels that have one inside them.
;
; Both results in one pass, n >= 1. A difference u x - v y is formed as u x + v ~y + v - v B^n, so
; that only additions remain. Since u + v <= B, a limb's two products and the carry fit in two
; limbs.

%define r       rsi                     ; r, s, a and b point past the end
%define s       r14
%define a       rcx
%define b       r8
%define i       r9                      ; from -n up to 0
%define r_carry r10
%define s_carry r11
%define r_low   rbx
%define r_high  rbp
%define s_low   r12
%define s_high  r13

; (%1, %2) = factor * m->%3. The baseline form overwrites rax and rdx.
%macro product 3
  %if BMI2
    mulx    %1, %2, [m + Matrix1.%3]
  %else
    mov     rax, [m + Matrix1.%3]
    mul     factor
    mov     %1, rdx
    %ifnidn %2, rax
    mov     %2, rax
    %endif
  %endif
%endmacro

; Works out limb i of the results, in r_low and s_low. %1 is 1 for the inverse.
%macro limb 1
    mov     factor, [a + 8 * i]
  %if %1
    product r_high, r_low, u11
    not     factor
    product s_high, s_low, u10
  %else
    product r_high, r_low, u00
    product s_high, s_low, u01
  %endif
    add     r_low, r_carry
    adc     r_high, 0
    add     s_low, s_carry
    adc     s_high, 0
    mov     factor, [b + 8 * i]
  %if %1
    product s_carry, rax, u00
  %else
    product s_carry, rax, u11
  %endif
    add     s_low, rax
    adc     s_carry, s_high
  %if %1
    not     factor
    product r_carry, rax, u01
  %else
    product r_carry, rax, u10
  %endif
    add     r_low, rax
    adc     r_carry, r_high
%endmacro

; Takes the matrix at %1, and a, b and i as for a SweepKernel. %2 is 1 for the inverse. A sweep
; overwrites every register but rdi.
%macro start_sweep 2
  %xdefine m %1
  %if BMI2
    %define factor rdx
  %else
    %define factor r15
  %endif
    lea     a, [a + 8 * i]
    lea     b, [b + 8 * i]
    neg     i
  %if %2
    mov     r_carry, [m + Matrix1.u01]
    mov     s_carry, [m + Matrix1.u10]
  %else
    xor     r_carry, r_carry
    xor     s_carry, s_carry
  %endif
%endmacro

; The limbs from i on, to the results that end at %3 and %4. %1 is 1 for the inverse; %2 is 1 to
; write one more limb, which is then left in the carries.
%macro finish_sweep 4
    align   32
%%limb:
    limb    %1
    mov     [%3 + 8 * i], r_low
    mov     [%4 + 8 * i], s_low
    inc     i
    jnz     %%limb

  %if %2
    %if %1
    sub     r_carry, [m + Matrix1.u01]
    sub     s_carry, [m + Matrix1.u10]
    %endif
    mov     [%3], r_carry
    mov     [%4], s_carry
  %endif
%endmacro

; The inverse in place, for i >= 2 limbs whose results have a lowest limb of zero. That is dropped.
%macro sweep_dropping_a_limb 1
    start_sweep %1, 1
    limb    1
    inc     i
    finish_sweep 1, 1, a - 8, b - 8
%endmacro
