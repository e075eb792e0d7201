## Flags

AM_CPPFLAGS = -include config.h -I$(srcdir)/src -I$(srcdir)/tests \
	-DSOURCE_DIR='"$(abs_srcdir)"' -DBUILD_DIR='"$(abs_builddir)"' -DMODELS_DIR='"$(modelsdir)"' \
	$(NCURSES_CFLAGS) $(ZLIB_CFLAGS) $(PNG_CFLAGS) $(JPEG_CFLAGS) $(STB_CFLAGS) $(ASSIMP_CFLAGS) \
	$(CHECK_CFLAGS) $(VTERM_CFLAGS) $(OPENGL_CFLAGS)
# No fused multiply-add unless the code asks: vector code and its plain twin must round alike.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -fno-math-errno -fno-trapping-math -Wall -Wextra
AM_LDFLAGS = -pthread
# Automake's default adds `u`, which a deterministic ar warns of.
ARFLAGS = cr

EXTRA_DIST = bootstrap LICENSE
CLEANFILES = $(EXTRA_PROGRAMS)

## The program

PROGRAM_LIBS = libttymesh.a $(NCURSES_LIBS) $(ZLIB_LIBS) $(PNG_LIBS) $(JPEG_LIBS) $(STB_LIBS)
bin_PROGRAMS =
noinst_LIBRARIES = libttymesh.a
libttymesh_a_CFLAGS = $(AM_CFLAGS) $(STRICT_CFLAGS)
libttymesh_a_SOURCES =

## The manual

# The installed pages name the version in their footer.
nodist_man_MANS = generated/man/ttymesh.1 generated/man/ttymesh-viewing.7
EXTRA_DIST += man/ttymesh.1 man/ttymesh-viewing.7

generated/man/ttymesh.1: man/ttymesh.1
generated/man/ttymesh-viewing.7: man/ttymesh-viewing.7
$(nodist_man_MANS): Makefile
	$(AM_V_GEN)$(MKDIR_P) $(@D) && \
		$(SED) '/^\.TH /s/"$(PACKAGE)"/"$(PACKAGE_STRING)"/' '$(srcdir)/man/$(@F)' >$@.new && \
		mv $@.new $@

## Completions

# They are printed by the program, which cannot run where it is cross-compiled.
bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
fishcompletiondir = $(datadir)/fish/vendor_completions.d
if !CROSS_COMPILING
bashcompletion_DATA = generated/bash/ttymesh
zshcompletion_DATA = generated/zsh/_ttymesh
fishcompletion_DATA = generated/fish/ttymesh.fish
endif

generated/bash/ttymesh generated/zsh/_ttymesh generated/fish/ttymesh.fish: ttymesh$(EXEEXT)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && \
		./ttymesh$(EXEEXT) --completion "$$(basename $(@D))" >$@.new && mv $@.new $@

## The sample models

modelsdir = $(pkgdatadir)/models
dist_models_DATA = \
	models/barn.mtl \
	models/barn.obj \
	models/colonnade.mtl \
	models/colonnade.obj \
	models/cube.mtl \
	models/cube.obj \
	models/globe.mtl \
	models/globe.obj \
	models/globe.png \
	models/knot.obj \
	models/letter-f.mtl \
	models/letter-f.obj

EXTRA_PROGRAMS = models/generate
models_generate_LDADD = libttymesh.a $(PNG_LIBS)
models_generate_SOURCES = \
	models/generator/colonnade.c \
	models/generator/globe.c \
	models/generator/globe.h \
	models/generator/knot.c \
	models/generator/main.c \
	models/generator/map.c \
	models/generator/obj.c \
	models/generator/obj.h \
	models/generator/prisms.c \
	models/generator/samples.h \
	models/generator/solids.c \
	models/generator/solids.h

models: models/generate$(EXEEXT)
	cd '$(srcdir)/models' && '$(abs_builddir)/models/generate$(EXEEXT)'

## Tests

# Each test is a program of one file that defines test_suite(). They are built on demand, so
# `make check TESTS=tests/base/pool` builds only that one.
UNIT_TESTS =
OPENGL_TESTS =
TERMINAL_TESTS = tests/app/shells
PROGRAM_TESTS = tests/models/samples
EXTRA_PROGRAMS += $(UNIT_TESTS) $(OPENGL_TESTS) $(TERMINAL_TESTS) $(PROGRAM_TESTS)
LDADD = tests/libsupport.a $(PROGRAM_LIBS) $(CHECK_LIBS) $(VTERM_LIBS)
tests_libsupport_a_SOURCES =

check_LIBRARIES =
check_PROGRAMS =
TESTS =
if HAVE_CHECK
check_LIBRARIES += tests/libsupport.a
TESTS += $(UNIT_TESTS) $(PROGRAM_TESTS)
if HAVE_OPENGL
TESTS += $(OPENGL_TESTS)
endif
if HAVE_VTERM
TESTS += $(TERMINAL_TESTS)
endif
if HAVE_PNG
check_PROGRAMS += models/generate
endif
endif

# TEST_WRAPPER, such as valgrind or an emulator, goes before each test's name.
LOG_COMPILER = $(SHELL) $(srcdir)/tests/support/launch.sh $(TEST_WRAPPER)
EXTRA_DIST += tests/support/launch.sh

check-local:
	@set -- $(SKIPPED_TESTS); for skipped; do echo "SKIP: $$skipped"; done

# Those that need nothing but the library.
check-unit:
	$(MAKE) $(AM_MAKEFLAGS) check TESTS='$(UNIT_TESTS)'

# The installed program draws an installed model, away from the sources.
installcheck-local:
	cd / && '$(DESTDIR)$(bindir)/ttymesh$(EXEEXT)' --threads 4 --size 200x50 --glyphs ascii \
		'$(DESTDIR)$(modelsdir)/globe.obj' >'$(abs_builddir)/generated/picture.txt'
	grep -q '[^ ]' generated/picture.txt

## Benchmarks

# `make bench BENCHMARKS=NAME` runs tests/bench/NAME.sh alone.
BENCHMARKS = *

bench: all
	@failed=0; for script in '$(abs_srcdir)'/tests/bench/$(BENCHMARKS).sh; do \
		MAKE='$(MAKE)' $(SHELL) "$$script" '$(abs_builddir)' || failed=1; echo; \
	done; exit $$failed

clean-local:
	rm -rf bench-data generated

.PHONY: bench check-unit models

include .am/core.am
include .am/obj.am
include .am/formats.am
include .am/visibility.am
include .am/shading.am
include .am/cells.am
include .am/terminal.am
include .am/link.am
