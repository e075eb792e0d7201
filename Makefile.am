AM_CPPFLAGS = -include config.h -I$(srcdir)/src -I$(srcdir)/tests \
	-DSOURCE_DIR='"$(abs_srcdir)"' -DBUILD_DIR='"$(abs_builddir)"' -DMODELS_DIR='"$(pkgdatadir)/models"' \
	$(NCURSES_CFLAGS) $(ZLIB_CFLAGS) $(PNG_CFLAGS) $(JPEG_CFLAGS) $(STB_CFLAGS) $(ASSIMP_CFLAGS)
# No fused multiply-add unless the code asks: vector code and its plain twin must round alike.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -fno-math-errno -Wall -Wextra
AM_LDFLAGS = -pthread
PROGRAM_LIBS = libttymesh.a $(NCURSES_LIBS) $(ZLIB_LIBS) $(PNG_LIBS) $(JPEG_LIBS) $(STB_LIBS)

bin_PROGRAMS =
EXTRA_PROGRAMS =
EXTRA_DIST =
CLEANFILES =
noinst_LIBRARIES = libttymesh.a
libttymesh_a_SOURCES =

# Each test program is one file that defines test_suite().
check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_SOURCES =
LDADD = tests/libsupport.a $(PROGRAM_LIBS) $(CHECK_LIBS) $(VTERM_LIBS)
UNIT_TESTS =
OPENGL_TESTS =
TERMINAL_TESTS =
PROGRAM_TESTS =
check_PROGRAMS = $(UNIT_TESTS) $(OPENGL_TESTS) $(TERMINAL_TESTS) $(PROGRAM_TESTS)
TESTS = $(UNIT_TESTS) $(OPENGL_TESTS) $(TERMINAL_TESTS) $(PROGRAM_TESTS)

include .am/core.am
include .am/obj.am
include .am/formats.am
include .am/visibility.am
include .am/shading.am
include .am/cells.am
include .am/terminal.am
include .am/link.am
