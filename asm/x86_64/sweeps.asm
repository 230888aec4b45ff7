; void sweep_inverse(const Matrix1 *m, Limb *r, Limb *s, const Limb *a, const Limb *b, Size n)
; void sweep_inverse_wide(the same)
; void sweep_forward(the same)

%include "x86_64/isa.inc"
%include "x86_64/sweeps.inc"

; %2 is 1 for the inverse; %3 is 1 to write limb n.
%macro sweep 3
function %1
    save    rbx, rbp, r12, r13, r14, r15
    sweep_body rdi, %2, %3
    restore rbx, rbp, r12, r13, r14, r15
    ret
endfunction
%endmacro

%macro sweeps 0
    sweep   sweep_inverse, 1, 0
    sweep   sweep_inverse_wide, 1, 1
    sweep   sweep_forward, 0, 1
%endmacro

for_each_tier sweeps
