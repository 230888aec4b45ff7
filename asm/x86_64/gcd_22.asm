; {Limb d0, d1} gcd_22(Limb a1, Limb a0, Limb b1, Limb b0), for odd a and b.
;
; The steps are on signed numbers, and take no absolute value. For a and b of one sign,
;
;     (a, b) -> ((a - b) / 2^z, b if a - b has that sign too, else -a)
;
; gives a pair of one sign again, whose magnitudes are those of the usual step. So the difference
; goes straight to the shift, and the new b is chosen beside it, off the critical path.
;
; As in gcd_11, the steps are counted out in advance, with some to spare. gcd_11 takes over when
; both operands fit in a limb.

%include "x86_64/isa.inc"

%define a0      rdi                     ; a0 and b0 are where gcd_11 wants them
%define b0      rsi
%define a1      r8
%define b1      rdx
%define old0    r9                      ; a before the step
%define old1    r10
%define steps   r11
%define scratch rax

%assign SPARE_STEPS 4
; High limbs that reach this bit are treated as if they might reach the sign bit. Testing for that
; itself would be a toss-up on random limbs.
%assign NEAR_THE_SIGN 48

; a = (a - b) / 2^z, where %1 is shr or sar. If the low limbs are equal it jumps to %2 instead,
; having changed only a0.
%macro subtract_and_strip 2
    sub     a0, b0
    jz      %2
    sbb     a1, b1
    count_zeros a0
  %ifidn %1, sar
    mov     scratch, a1
  %endif
    shrd    a0, a1, cl
    shift_by_count %1, a1, a1
%endmacro

%macro signed_step 1
    mov     old0, a0
    mov     old1, a1
    subtract_and_strip sar, %1
    neg     old0
    not     old1                        ; -a, since its low limb is not zero
    xor     scratch, b1
    cmovs   b0, old0
    cmovs   b1, old1
%endmacro

; Sorts, then subtracts. One leaves a below 2^127, and a second leaves both.
%macro unsigned_step 1
    mov     old0, a0
    mov     old1, a1
    mov     scratch, a1
    cmp     a0, b0
    sbb     scratch, b1
    cmovb   a0, b0
    cmovb   a1, b1
    cmovb   b0, old0
    cmovb   b1, old1
    subtract_and_strip shr, %1
%endmacro

; Takes the sign off both operands. An odd number is negated by flipping all its other bits.
%macro drop_sign 0
    mov     scratch, b1
    sar     scratch, 63
    xor     a1, scratch
    xor     b1, scratch
    add     scratch, scratch
    xor     a0, scratch
    xor     b0, scratch
%endmacro

%macro gcd_22 0
extern mpngcd_%[TIER]_gcd_11
function gcd_22
    mov     a1, rdi
    mov     a0, rsi
    mov     b0, rcx
.count:
    mov     scratch, a1
    or      scratch, b1
    jz      mpngcd_%[TIER]_gcd_11       ; which clears rdx, the high limb of the result
    top_bit scratch, scratch
    lea     steps, [3 * scratch + 4 * SPARE_STEPS]
    shr     steps, 2                    ; 0.7 steps a bit, and more to spare for more bits
    cmp     scratch, NEAR_THE_SIGN
    jae     .make_room

    align   32
.signed:
    signed_step .signed_low_limbs_equal
    dec     steps
    jnz     .signed
    drop_sign
    jmp     .count

.make_room:
    unsigned_step .low_limbs_equal
    unsigned_step .low_limbs_equal
    sub     steps, 2
    jmp     .signed

.signed_low_limbs_equal:
    drop_sign
.low_limbs_equal:                       ; the difference is a multiple of 2^64
    mov     rax, b0
    cmp     a1, b1
    jne     .drop_a_limb
    ret

.drop_a_limb:
    mov     a0, a1
    cmovb   a0, b1
    cmovb   b1, a1
    sub     a0, b1
    count_zeros a0
    shift_right a0, a0
    xor     a1, a1
    jmp     .count
endfunction
%endmacro

for_each_tier gcd_22
