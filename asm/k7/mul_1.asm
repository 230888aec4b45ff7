; mul_1, addmul_1 and submul_1; see x86/mul_1.inc. The K7 overlaps two multiplications.

cpu 686
%define TIER k7
%include "x86/mul_1.inc"

passes 2
