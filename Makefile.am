include $(top_srcdir)/sources.mk

ACLOCAL_AMFLAGS = -I packaging/autotools
AM_CPPFLAGS = -I$(top_srcdir)/include -I$(top_srcdir)/src
AM_CXXFLAGS = -std=c++20 -Wall -Wextra
# Compiles each file once: Libtool fills a static library with the shared one's objects if it finds
# no others. The commands that link the libraries go without this tag.
AM_LIBTOOLFLAGS = --tag=disable-static
library_flags = $(math_flags) $(core_flags)
nasm_flags = -f elf$(LIMB_BITS) -I$(top_srcdir)/asm/
if I386
if CET
library_flags += $(i386_cet_flags)
nasm_flags += -DCET
else
library_flags += $(i386_flags)
endif
endif

# Libtool drops the flags that it does not know, unless they come with -Wc.
last_link_flags = $(math_link_flags:%=-Wc,%)
# Linked as C, so that nothing can come to depend on the C++ runtime.
link_as_c = $(AM_V_GEN)$(LIBTOOL) $(AM_V_lt) --tag=CC --mode=link $(CCLD) $(CFLAGS) $(LDFLAGS) \
  $(last_link_flags) -Wl,-z,now -o $@
link_library = $(link_as_c) -Wl,--version-script=$(top_srcdir)/src/exports.map
link_module = $(link_as_c) -Wl,--version-script=$(top_srcdir)/src/tools/modules.map

include_HEADERS = include/mpngcd.h
dist_doc_DATA = LICENSE README.md
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = mpngcd.pc

# ---- The library ----

lib_LTLIBRARIES = libmpngcd.la
noinst_LTLIBRARIES = libcore.la
libmpngcd_la_SOURCES =
libmpngcd_la_LIBADD = libcore.la
libmpngcd_la_LINK = $(link_library) -version-number $(VERSION_NUMBER)

libcore_la_SOURCES = $(core_sources)
libcore_la_CPPFLAGS = $(AM_CPPFLAGS) -DMPNGCD_PARAMETERS='"$(PARAMETERS)"' \
  -DMPNGCD_SHIPPED_PARAMETERS='"$(abs_top_srcdir)/tune/parameters/$(LIMB_BITS).inc"'
libcore_la_LIBADD =

if ASSEMBLY
libcore_la_CPPFLAGS += -DMPNGCD_ASSEMBLY
if I386
libcore_la_SOURCES += $(i386_assembly)
endif
if AARCH64
libcore_la_SOURCES += $(aarch64_assembly)
noinst_LTLIBRARIES += libneon.la
libcore_la_LIBADD += libneon.la
libneon_la_SOURCES = $(neon_sources)
endif
if X86_64
libcore_la_SOURCES += $(x86_64_assembly)
noinst_LTLIBRARIES += libavx2.la libavx512.la
libcore_la_LIBADD += libavx2.la libavx512.la
libavx2_la_SOURCES = $(avx2_sources)
libavx512_la_SOURCES = $(avx512_sources)
endif
endif

assembly_macros = asm/common.inc asm/unwind.inc asm/x86/isa.inc asm/x86/mul_1.inc asm/x86_64/isa.inc \
  asm/x86_64/binary_round.inc asm/x86_64/binary_rounds.inc \
  asm/x86_64/binary_step.inc asm/x86_64/sweeps.inc
$(x86_64_assembly:.asm=.lo) $(i386_assembly:.asm=.lo): $(assembly_macros)

SUFFIXES = .asm
.asm.lo:
	$(AM_V_GEN)STRIP='$(STRIP)' $(LIBTOOL) $(AM_V_lt) --tag=CC $(AM_LIBTOOLFLAGS) --mode=compile \
	  $(top_srcdir)/packaging/autotools/nasm-for-libtool $(NASM) $(nasm_flags) $< -o $@

# ---- What needs GMP ----

if GMP
noinst_LTLIBRARIES += liblayer.la
liblayer_la_SOURCES = $(mpz_sources)

lib_LTLIBRARIES += libmpngcd_mpz.la
include_HEADERS += include/mpngcd_mpz.h
pkgconfig_DATA += mpngcd_mpz.pc
libmpngcd_mpz_la_SOURCES = $(mpz_library_sources) $(mpz_header_sources) $(mpz_borrowed_sources)
libmpngcd_mpz_la_LIBADD = liblayer.la libmpngcd.la -lgmp
libmpngcd_mpz_la_LINK = $(link_library) -version-number $(VERSION_NUMBER)
endif

if TOOLS
moduledir = $(libdir)/mpngcd
module_LTLIBRARIES = mpngcd_run.la mpngcd_remember.la mpngcd_compare.la
mpngcd_run_la_SOURCES = $(run_module_sources) $(mpz_borrowed_sources)
mpngcd_run_la_LIBADD = liblayer.la libmpngcd.la
mpngcd_run_la_LDFLAGS = -module -avoid-version -shared
mpngcd_run_la_LINK = $(link_module) $(mpngcd_run_la_LDFLAGS)
mpngcd_remember_la_SOURCES = $(remember_module_sources) $(mpz_borrowed_sources)
mpngcd_remember_la_LIBADD = liblayer.la libmpngcd.la
mpngcd_remember_la_LDFLAGS = -module -avoid-version -shared
mpngcd_remember_la_LINK = $(link_library) $(mpngcd_remember_la_LDFLAGS)
mpngcd_compare_la_SOURCES = $(compare_module_sources)
mpngcd_compare_la_LIBADD = liblayer.la libcore.la
mpngcd_compare_la_LDFLAGS = -module -avoid-version -shared
mpngcd_compare_la_LINK = $(link_module) $(mpngcd_compare_la_LDFLAGS)

# The modules are relinked against the installed library, so under make -j it must come first.
install_modules = install-moduleLTLIBRARIES
$(install_modules): install-libLTLIBRARIES

bin_PROGRAMS = mpngcd
dist_man_MANS = docs/mpngcd.1
mpngcd_SOURCES = $(command_sources)
mpngcd_CPPFLAGS = $(AM_CPPFLAGS) -DMPNGCD_BINDIR='"$(bindir)"' -DMPNGCD_LIBDIR='"$(libdir)"' \
  -DMPNGCD_SONAME='"libmpngcd.so.$(MAJOR_VERSION)"'
mpngcd_LDADD = libcore.la -lgmp
endif

# ---- make check. The full tests are CMake's: ./run test ----

check_PROGRAMS = header_check
header_check_SOURCES = tests/programs/header.c
header_check_LDADD = libmpngcd.la
if GMP
check_PROGRAMS += quick_check
quick_check_SOURCES = tests/quick_check.cpp $(oracle_sources) $(check_sources)
quick_check_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)/tests
quick_check_LDADD = libcore.la
endif
TESTS = $(check_PROGRAMS)

# ---- Our flags. Automake would put them before the user's, so GNU make appends them. ----

library_objects = $(libcore_la_OBJECTS) $(liblayer_la_OBJECTS) $(libmpngcd_mpz_la_OBJECTS) \
  $(mpngcd_run_la_OBJECTS) $(mpngcd_remember_la_OBJECTS) $(mpngcd_compare_la_OBJECTS)
$(library_objects): override CXXFLAGS += $(library_flags)
$(mpngcd_OBJECTS) $(quick_check_OBJECTS): override CXXFLAGS += $(math_flags)
$(libavx2_la_OBJECTS): override CXXFLAGS += $(library_flags) $(avx2_flags)
$(libavx512_la_OBJECTS): override CXXFLAGS += $(library_flags) $(avx512_flags)
$(libneon_la_OBJECTS): override CXXFLAGS += $(library_flags) $(neon_flags)
$(bin_PROGRAMS) $(check_PROGRAMS): override LDFLAGS += $(last_link_flags)

EXTRA_DIST = .clang-format .clang-tidy CMakeLists.txt asm cmake docs packaging/autotools/nasm-for-libtool run \
  src tests tune
# Whole directories are distributed, so take out what a build in the source tree leaves in them.
dist-hook:
	chmod -R u+w $(distdir)
	find $(distdir) \( -name .deps -o -name .libs -o -name .dirstamp -o -name '*.o' -o -name '*.lo' \) \
	  -prune -exec rm -rf {} +
