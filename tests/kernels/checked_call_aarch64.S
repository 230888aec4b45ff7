// void checked_call(CheckedCall *call)
//
// Calls a kernel with a known value in every register that it must preserve, and notes which of
// them changed. Also some deliberately broken kernels, to show that the checks can fail.

#include "aarch64/common.inc"

// CheckedCall.
#define KERNEL    (0 * LIMB)
#define ARGUMENTS (1 * LIMB)
#define RESULTS   (8 * LIMB)
#define CHANGED   (10 * LIMB)

// x18 is for the platform, and Linux leaves it free. x30 is saved only for the way back.
#define PRESERVED x19, x20, x21, x22, x23, x24, x25, x26, x27, x28, x29
#define PRESERVED_DOUBLES d8, d9, d10, d11, d12, d13, d14, d15
#define CALL_SLOT (20 * LIMB)
#define FRAME     (22 * LIMB)

#define MARK 0x5e5e5e5e5e5e5e5e

mark        .req x9
changes     .req x10
value       .req x11
call        .req x12

// `op` is str or ldr.
.macro each_saved_register op
    .set    .Lslot, 0
  .irp register, x30, PRESERVED, PRESERVED_DOUBLES
    \op     \register, [sp, .Lslot]
    .ifc \op, str
    .cfi_rel_offset \register, .Lslot
    .else
    .cfi_restore \register
    .endif
    .set    .Lslot, .Lslot + LIMB
  .endr
.endm

function mpngcd_test_checked_call
    sub     sp, sp, FRAME
    .cfi_def_cfa_offset FRAME
    each_saved_register str
    str     x0, [sp, CALL_SLOT]

    ldr     mark, =MARK
  .irp register, PRESERVED
    add     mark, mark, 1
    mov     \register, mark
  .endr
  .irp register, PRESERVED_DOUBLES
    add     mark, mark, 1
    fmov    \register, mark
  .endr
    ldr     value, [x0, KERNEL]
    ldp     x4, x5, [x0, ARGUMENTS + 4 * LIMB]
    ldp     x2, x3, [x0, ARGUMENTS + 2 * LIMB]
    ldp     x0, x1, [x0, ARGUMENTS]
    blr     value

    ldr     mark, =MARK
    mov     changes, 0
  .irp register, PRESERVED
    add     mark, mark, 1
    eor     value, \register, mark
    orr     changes, changes, value
  .endr
  .irp register, PRESERVED_DOUBLES
    add     mark, mark, 1
    fmov    value, \register
    eor     value, value, mark
    orr     changes, changes, value
  .endr
    ldr     call, [sp, CALL_SLOT]
    stp     x0, x1, [call, RESULTS]
    str     changes, [call, CHANGED]

    each_saved_register ldr
    add     sp, sp, FRAME
    .cfi_def_cfa_offset 0
    ret
endfunction mpngcd_test_checked_call

function mpngcd_test_clobber_register
    add     x28, x28, 1
    ret
endfunction mpngcd_test_clobber_register

function mpngcd_test_clobber_double
    fneg    d15, d15
    ret
endfunction mpngcd_test_clobber_double

function mpngcd_test_change_mode
    mrs     x0, fpcr
    eor     x0, x0, 1 << 22             // a bit of the rounding mode
    msr     fpcr, x0
    ret
endfunction mpngcd_test_change_mode

function mpngcd_test_change_flags
    mrs     x0, fpsr
    eor     x0, x0, 1 << 4              // inexact
    msr     fpsr, x0
    ret
endfunction mpngcd_test_change_flags
