; mul_1, addmul_1 and submul_1; see x86/mul_1.inc. The K6's multiplier is not pipelined, so
; unrolling would gain nothing.

cpu 586
%define TIER k6
%include "x86/mul_1.inc"

passes 1
