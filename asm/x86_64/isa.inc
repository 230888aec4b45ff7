; Each x86-64 kernel is a macro, assembled twice: with baseline instructions for the x86_64 tier,
; and with BMI2 for the avx2 and avx512 tiers. The calling convention is System V.

%include "common.inc"

default rel
alignmode p6

%macro for_each_tier 1
  %define TIER x86_64
  %assign BMI2 0
    %1
  %define TIER avx2
  %assign BMI2 1
    %1
%endmacro

; rcx = trailing zeros of a register. Older CPUs run tzcnt as bsf, which leaves rcx as it was for
; a zero and sets other flags.
%macro count_zeros 1
    tzcnt   rcx, %1
%endmacro

; %2 = %3 shifted by rcx, where %1 is shl or shr. Only the BMI2 form keeps the flags.
%macro shift_by_count 3
  %if BMI2
    %{1}x   %2, %3, rcx
  %else
    %ifnidn %2, %3
    mov     %2, %3
    %endif
    %1      %2, cl
  %endif
%endmacro

%macro shift_left 2
    shift_by_count shl, %1, %2
%endmacro

%macro shift_right 2
    shift_by_count shr, %1, %2
%endmacro

; %1 = the position of the top bit of %2, which is nonzero. bsr is microcoded on AMD.
%macro top_bit 2
  %if BMI2
    lzcnt   %1, %2
    xor     %1, 63
  %else
    bsr     %1, %2
  %endif
%endmacro
