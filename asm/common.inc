; Shared by every kernel. The contracts are in src/kernels/kernels.h.
;
; The macros here also write a function's unwind table, so the stack pointer moves only through
; them. The table follows the order of the source, not that of execution.

%use smartalign

%assign LIMB __?BITS?__ / 8

%include "unwind.inc"

; Control-flow enforcement. The linker marks a program with the features that all of its objects
; claim. Every return here matches a call, so a shadow stack is always safe. Tracking branches
; needs endbr, which a K6 cannot run: 32-bit code has it only if the build defines CET.
%assign GNU_PROPERTY_TYPE_0 5
%assign GNU_PROPERTY_X86_FEATURE_1_AND 0xc0000002
%ifdef CET
  %assign BRANCH_TRACKING 1
%else
  %assign BRANCH_TRACKING LIMB == 8
%endif
%assign SHADOW_STACK 2

section .note.gnu.property note alloc noexec nowrite align=LIMB
    dd      4, 8 + LIMB, GNU_PROPERTY_TYPE_0    ; the sizes of the name and of the property
    db      "GNU", 0
    dd      GNU_PROPERTY_X86_FEATURE_1_AND, 4, BRANCH_TRACKING | SHADOW_STACK
    times LIMB - 4 db 0

section .note.GNU-stack noalloc noexec nowrite progbits
section .text

; Starts mpngcd_<TIER>_<name>, hidden from the shared library's users.
%macro function 1
    global mpngcd_%[TIER]_%1:function hidden (mpngcd_%[TIER]_%1.end - mpngcd_%[TIER]_%1)
    align 32
mpngcd_%[TIER]_%1:
    unwind_begin mpngcd_%[TIER]_%1, mpngcd_%[TIER]_%1.end
  %assign frame_bytes LIMB              ; with the return address
  %if BRANCH_TRACKING                   ; endbr64 or endbr32, in bytes because of `cpu 586`
    db      0xf3, 0x0f, 0x1e, 0xfa + (LIMB == 4)
  %endif
%endmacro

%macro endfunction 0
.end:
    unwind_end
%endmacro

; Follows an instruction that took %1 bytes of stack, or gave them back if %1 is negative.
%macro stack_grew 1
  %assign frame_bytes frame_bytes + (%1)
  %if frame_bytes < LIMB || frame_bytes > LARGEST_FRAME
    %error a frame of frame_bytes bytes
  %endif
    unwind_rules DW_CFA_def_cfa_offset, uleb128(frame_bytes)
%endmacro

; Pushes registers that still hold the caller's values.
%macro save 1-*
  %rep %0
    push    %1
    stack_grew LIMB
    unwind_rules DW_CFA_offset + DWARF_%[%1], uleb128(frame_bytes / LIMB)
    %rotate 1
  %endrep
%endmacro

; Takes the same list as `save`.
%macro restore 1-*
  %rep %0
    %rotate -1
    pop     %1
    stack_grew -LIMB
    unwind_rules DW_CFA_restore + DWARF_%[%1]
  %endrep
%endmacro

%if LIMB == 8
  %define stack_pointer rsp
%else
  %define stack_pointer esp
%endif

; Takes %1 bytes of stack, and changes the flags.
%macro reserve 1
    sub     stack_pointer, %1
    stack_grew %1
%endmacro

%macro release 1
    add     stack_pointer, %1
    stack_grew -(%1)
%endmacro

; These stand around a way out that is not the last code of its function. What follows
; `recall_frame` has the frame that there was at `remember_frame`. They do not nest.
%macro remember_frame 0
  %assign remembered_bytes frame_bytes
    unwind_rules DW_CFA_remember_state
%endmacro

%macro recall_frame 0
  %assign frame_bytes remembered_bytes
    unwind_rules DW_CFA_restore_state
%endmacro

struc Matrix1
  .u00: resb LIMB
  .u01: resb LIMB
  .u10: resb LIMB
  .u11: resb LIMB
endstruc
