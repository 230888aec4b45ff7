; void sweep_inverse(const Matrix1 *m, Limb *r, Limb *s, const Limb *a, const Limb *b, Size n)
; void sweep_forward(the same)

%include "x86_64/isa.inc"
%include "x86_64/sweeps.inc"

; %2 is 1 for the inverse.
%macro sweep 2
function %1
    save    rbx, rbp, r12, r13, r14, r15
    lea     r, [r + 8 * i]
    lea     s, [rdx + 8 * i]
    start_sweep rdi, %2
    finish_sweep %2, !%2, r, s
    restore rbx, rbp, r12, r13, r14, r15
    ret
endfunction
%endmacro

%macro sweeps 0
    sweep   sweep_inverse, 1
    sweep   sweep_forward, 0
%endmacro

for_each_tier sweeps
