AC_PREREQ([2.69])
AC_INIT([mpngcd],
  m4_esyscmd_s([sed -n 's/^#define MPNGCD_VERSION "\(.*\)"/\1/p' include/mpngcd.h]))
AC_CONFIG_SRCDIR([include/mpngcd.h])
AC_CONFIG_AUX_DIR([packaging/autotools])
AC_CONFIG_MACRO_DIRS([packaging/autotools])
AC_CANONICAL_HOST
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Werror])
AC_SUBST([CONFIGURE_DEPENDENCIES], ['$(top_srcdir)/include/mpngcd.h'])

: "${CXXFLAGS=-O3}"
AC_PROG_CC
AC_PROG_CXX
AM_PROG_AS
AM_PROG_AR
# The static libraries may go into a shared object, as those from CMake can.
LT_INIT([dlopen pic-only])
AC_SEARCH_LIBS([dlopen], [dl])

# The shared libraries get the same file names as from CMake.
AC_SUBST([VERSION_NUMBER], [$(echo "$PACKAGE_VERSION" | tr . :)])
AC_SUBST([MAJOR_VERSION], [${PACKAGE_VERSION%%.*}])

# Ask the compiler and not the triplet, so that CXX="g++ -m32" works too.
AC_LANG([C++])
AC_CHECK_DECL([__x86_64__], [architecture=x86_64],
  [AC_CHECK_DECL([__i386__], [architecture=i386],
    [AC_CHECK_DECL([__aarch64__], [architecture=aarch64], [architecture=other])])])
AC_CHECK_DECL([__CET__])
AC_CHECK_SIZEOF([long])
AC_SUBST([LIMB_BITS], [$((8 * ac_cv_sizeof_long))])

AC_ARG_ENABLE([assembly],
  [AS_HELP_STRING([--disable-assembly], [build the portable tier alone, without NASM])],
  [], [enable_assembly=yes])
test "$architecture" = other && enable_assembly=no
AC_ARG_VAR([NASM], [the NASM assembler])
AS_IF([test "$enable_assembly" != no && test $architecture != aarch64], [
  AC_CHECK_PROGS([NASM], [nasm])
  AS_IF([test -z "$NASM"], [AC_MSG_ERROR(
    [NASM is missing. Install it, or pass --disable-assembly for the much slower portable tier.])])
])

AC_ARG_WITH([parameters],
  [AS_HELP_STRING([--with-parameters=FILE], [use a parameter file from mpngcd-tune])],
  [AS_IF([test -f "$withval"], [PARAMETERS=$(realpath "$withval")],
    [AC_MSG_ERROR([no parameter file $withval])])],
  [PARAMETERS='$(abs_top_srcdir)/tune/parameters/$(LIMB_BITS).inc'])
AC_SUBST([PARAMETERS])

have_gmp=no
AC_CHECK_HEADER([gmp.h], [AC_CHECK_LIB([gmp], [__gmpn_gcd_11], [have_gmp=yes])])
AS_IF([test $have_gmp = no],
  [AC_MSG_NOTICE([GMP 6.2 or later was not found: leaving out the mpngcd command and libmpngcd_mpz])])

AM_CONDITIONAL([X86_64], [test $architecture = x86_64])
AM_CONDITIONAL([AARCH64], [test $architecture = aarch64])
AM_CONDITIONAL([I386], [test $architecture = i386])
AM_CONDITIONAL([CET], [test "$ac_cv_have_decl___CET__" = yes])
AM_CONDITIONAL([ASSEMBLY], [test "$enable_assembly" != no])
AM_CONDITIONAL([GMP], [test $have_gmp = yes])
AM_CONDITIONAL([TOOLS], [test $have_gmp = yes && test "$enable_shared" = yes])

AC_CONFIG_FILES([Makefile mpngcd.pc:packaging/mpngcd.pc.in mpngcd_mpz.pc:packaging/mpngcd_mpz.pc.in])
AC_OUTPUT
