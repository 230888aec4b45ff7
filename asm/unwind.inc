; Unwind tables, for which NASM has no directives: DWARF call frame information in .eh_frame, as
; the x86-64 and i386 ABIs lay it out. Kernels use the macros of common.inc, not these.

%assign DW_CFA_advance_loc4   0x04
%assign DW_CFA_remember_state 0x0a
%assign DW_CFA_restore_state  0x0b
%assign DW_CFA_def_cfa        0x0c
%assign DW_CFA_def_cfa_offset 0x0e
%assign DW_CFA_offset         0x80      ; plus a register
%assign DW_CFA_restore        0xc0      ; plus a register
%assign DW_EH_PE_pcrel_sdata4 0x1b

%macro number_registers 1-*
  %assign %%number 0
  %rep %0
    %assign DWARF_%1 %%number
    %assign %%number %%number + 1
    %rotate 1
  %endrep
%endmacro

%if LIMB == 8
  number_registers rax, rdx, rcx, rbx, rsi, rdi, rbp, sp, r8, r9, r10, r11, r12, r13, r14, r15, ip
%else
  number_registers eax, ecx, edx, ebx, sp, ebp, esi, edi, ip
%endif

; The bytes of a number in LEB128. Two hold any frame that may go without probing the stack.
%define uleb128(n) 0x80 | (n) & 0x7f, (n) >> 7
%assign LARGEST_FRAME 4096

%macro end_record 1
    times ($$ - $) & (LIMB - 1) db 0
%1:
section .text
%endmacro

; What holds on entry to any function.
section .eh_frame progbits alloc noexec nowrite align=LIMB
..@common_entry:
    dd      ..@common_entry_end - $ - 4, 0
    db      1, "zR", 0                  ; the version, and that an encoding of addresses follows
    db      1, -LIMB & 0x7f, DWARF_ip   ; the units of code and of stack; the return address
    db      1, DW_EH_PE_pcrel_sdata4
    db      DW_CFA_def_cfa, DWARF_sp, LIMB
    db      DW_CFA_offset + DWARF_ip, 1
    end_record ..@common_entry_end

; Opens the table of the code from label %1 to label %2.
%macro unwind_begin 2
  %xdefine unwind_position %1
  %xdefine unwind_record_end %%end
section .eh_frame
    dd      %%end - $ - 4
    dd      $ - ..@common_entry
    dd      %1 - $
    dd      %2 - %1
    db      0
section .text
%endmacro

; Adds rules, as bytes, that hold from the next instruction on.
%macro unwind_rules 1+
%%here:
section .eh_frame
    db      DW_CFA_advance_loc4
    dd      %%here - unwind_position
    db      %1
section .text
  %xdefine unwind_position %%here
%endmacro

%macro unwind_end 0
section .eh_frame
    end_record unwind_record_end
%endmacro
