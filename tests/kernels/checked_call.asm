; void checked_call(CheckedCall *call)
;
; Calls a kernel with a known value in every register that it must preserve, and notes which of them
; changed. Also some deliberately broken kernels, to show that the checks can fail.

%define TIER test
%include "common.inc"

struc CheckedCall
  .kernel:    resb LIMB
  .arguments: resb 6 * LIMB
  .flags:     resb LIMB                 ; to set in the flags register
  .results:   resb 2 * LIMB             ; rax and rdx
  .changed:   resb LIMB                 ; nonzero if a preserved register or the direction flag did
endstruc

%assign MARK 0x5eed1e55                 ; as in backtrace.cpp
%assign DIRECTION_FLAG 1 << 10

%macro mark 1-*
  %assign %%value MARK
  %rep %0
    %assign %%value %%value + 1
    mov     %1, %%value
    %rotate 1
  %endrep
%endmacro

; ORs into %1 the changes to the other registers.
%macro collect 2-*
  %xdefine %%changes %1
  %assign %%value MARK
  %rep %0 - 1
    %rotate 1
    %assign %%value %%value + 1
    xor     %1, %%value
    or      %%changes, %1
  %endrep
%endmacro

; Calls the kernel of the CheckedCall at %1, with %2 to spare. A trap flag takes effect after the call.
%macro call_kernel 2
    pushf
    stack_grew LIMB
    mov     %2, [%1 + CheckedCall.flags]
    or      [stack_pointer], %2
    popf
    stack_grew -LIMB
    call    [%1 + CheckedCall.kernel]
..@returned:
%endmacro

; %1 = the direction flag.
%macro direction 1
    pushf
    stack_grew LIMB
    pop     %1
    stack_grew -LIMB
    and     %1, DIRECTION_FLAG
%endmacro

%if LIMB == 8
function checked_call
    save    rbx, rbp, r12, r13, r14, r15, rdi
    mov     rax, rdi
    mov     rdi, [rax + CheckedCall.arguments]
    mov     rsi, [rax + CheckedCall.arguments + 8]
    mov     rdx, [rax + CheckedCall.arguments + 16]
    mov     rcx, [rax + CheckedCall.arguments + 24]
    mov     r8, [rax + CheckedCall.arguments + 32]
    mov     r9, [rax + CheckedCall.arguments + 40]
    mark    rbx, rbp, r12, r13, r14, r15
    call_kernel rax, r10
    direction rcx
    collect rcx, rbx, rbp, r12, r13, r14, r15
    restore rbx, rbp, r12, r13, r14, r15, rdi
    mov     [rdi + CheckedCall.results], rax
    mov     [rdi + CheckedCall.results + 8], rdx
    mov     [rdi + CheckedCall.changed], rcx
    ret
endfunction

function leave_vectors_dirty
    vpcmpeqb ymm1, ymm1, ymm1
    ret
endfunction
%else
%assign MARK_SLOT 24                    ; above the arguments
%assign CALL_SLOT 28
%assign FRAME 44                        ; keeps the stack aligned

function checked_call
    save    ebx, esi, edi, ebp
    mov     eax, [esp + 20]
    reserve FRAME
    mov     [esp + CALL_SLOT], eax
    mov     dword [esp + MARK_SLOT], MARK
  %assign offset 0
  %rep 6
    mov     ecx, [eax + CheckedCall.arguments + offset]
    mov     [esp + offset], ecx
    %assign offset offset + 4
  %endrep
    mark    ebx, esi, edi, ebp
    call_kernel eax, ecx
    cmp     dword [esp + MARK_SLOT], MARK
    je      .frame_is_whole
    sub     esp, 4                      ; a kernel that returns a struct has popped an argument
.frame_is_whole:
    direction ecx
    collect ecx, ebx, esi, edi, ebp
    mov     ebx, [esp + CALL_SLOT]
    release FRAME
    mov     [ebx + CheckedCall.results], eax
    mov     [ebx + CheckedCall.results + 4], edx
    mov     [ebx + CheckedCall.changed], ecx
    restore ebx, esi, edi, ebp
    ret
endfunction
%endif

function clobber_register
    inc     ebx
    ret
endfunction

function hide_saved_register
  %if LIMB == 8
    %define register rbx
  %else
    %define register ebx
  %endif
    push    register
    stack_grew LIMB
    inc     register
    pop     register
    stack_grew -LIMB
    ret
endfunction

section .data
global mpngcd_test_return_address
mpngcd_test_return_address:
%if LIMB == 8
    dq      ..@returned
%else
    dd      ..@returned
%endif
