// Loops over limbs in blocks of four, after the odd one and the odd two.

// Runs the macro `block kind, count` until it has covered n >= 1 limbs. Leaves the flags to it.
.macro in_blocks block, kind, n
    tbz     \n, 0, .Ltwo\@
    \block  \kind, 1
.Ltwo\@:
    tbz     \n, 1, .Lfours\@
    \block  \kind, 2
.Lfours\@:
    lsr     \n, \n, 2
    cbz     \n, .Ldone\@
    .balign 16
.Lfour\@:
    \block  \kind, 4
    sub     \n, \n, 1
    cbnz    \n, .Lfour\@
.Ldone\@:
.endm

// Loads or stores (`op` is ld or st) the registers <name>0 to <name><count - 1> at `pointer`, and
// moves that past them unless `advance` is 0.
.macro transfer op, name, count, pointer, advance=1
  .if \count == 1
    \op\()r \name\()0, [\pointer]
  .else
    \op\()p \name\()0, \name\()1, [\pointer]
  .endif
  .if \count == 4
    \op\()p \name\()2, \name\()3, [\pointer, 2 * LIMB]
  .endif
  .if \advance
    add     \pointer, \pointer, \count * LIMB
  .endif
.endm

// <x>i = <x>i op <y>i, for each i from `from` to count - 1.
.macro each op, x, y, count, from=0
  .irp i, 0, 1, 2, 3
    .if \i >= \from && \i < \count
    \op     \x\i, \x\i, \y\i
    .endif
  .endr
.endm
