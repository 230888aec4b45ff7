// Shared by every AArch64 kernel. The contracts are in src/kernels/kernels.h.
//
// The kernels call nothing, use no stack, and change only x0 to x17. So the unwind rules that hold
// on entry hold throughout, and the return address, which stays in x30, needs no signature.

#define LIMB 8

// The linker marks a program with the features that all of its objects claim.
#define GNU_PROPERTY_TYPE_0 5
#define GNU_PROPERTY_AARCH64_FEATURE_1_AND 0xc0000000
#define BRANCH_TARGETS 1
#define POINTER_AUTHENTICATION 2

    .section .note.gnu.property, "a", %note
    .balign LIMB
    .long   4, 8 + LIMB, GNU_PROPERTY_TYPE_0    // the sizes of the name and of the property
    .asciz  "GNU"
    .long   GNU_PROPERTY_AARCH64_FEATURE_1_AND, 4, BRANCH_TARGETS | POINTER_AUTHENTICATION, 0

    .section .note.GNU-stack, "", %progbits
    .text

// Starts a function that is hidden from the shared library's users.
.macro function name
    .global \name
    .hidden \name
    .type   \name, %function
    .balign 16
\name:
    .cfi_startproc
    hint    34                          // bti c, which does nothing before Armv8.5
.endm

.macro endfunction name
    .cfi_endproc
    .size   \name, . - \name
.endm

// 64 for zero, which a shift takes for 0.
.macro count_zeros count, value
    rbit    \count, \value
    clz     \count, \count
.endm
