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

EXTRA_DIST = bootstrap LICENSE README.md src/README.md
CLEANFILES = $(EXTRA_PROGRAMS)

## The program

PROGRAM_LIBS = libttymesh.a $(NCURSES_LIBS) $(ZLIB_LIBS) $(PNG_LIBS) $(JPEG_LIBS) $(STB_LIBS)
bin_PROGRAMS = ttymesh
ttymesh_SOURCES = src/app/main.c
ttymesh_CFLAGS = $(libttymesh_a_CFLAGS)
ttymesh_LDADD = $(PROGRAM_LIBS)

# Everything else, so that the tests can link it. Its sources are listed at the end.
noinst_LIBRARIES = libttymesh.a
libttymesh_a_CFLAGS = $(AM_CFLAGS) $(STRICT_CFLAGS)

## The manual

# The installed pages name the version in their footer.
nodist_man_MANS = generated/man/ttymesh.1 generated/man/ttymesh-viewing.7
EXTRA_DIST += man/ttymesh.1 man/ttymesh-viewing.7 man/figures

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
UNIT_TESTS = \
	tests/app/gestures tests/app/png \
	tests/base/pool tests/base/text \
	tests/cells/ascii tests/cells/fit tests/cells/glyph tests/cells/grid tests/cells/palette \
	tests/cells/tiles \
	tests/geometry/camera tests/geometry/views \
	tests/load/assimp tests/load/child tests/load/mtl tests/load/number tests/load/obj \
	tests/load/obj_blocks tests/load/off tests/load/ply tests/load/recognize \
	tests/load/robustness tests/load/source tests/load/stl tests/load/texture \
	tests/mesh/clusters tests/mesh/measure tests/mesh/normals tests/mesh/spacing \
	tests/mesh/triangulate tests/mesh/weld \
	tests/render/clip tests/render/pipeline tests/render/shade tests/render/styles \
	tests/render/textures tests/render/visibility \
	tests/term/pacer tests/term/parser
OPENGL_TESTS = \
	tests/geometry/opengl \
	tests/render/depths tests/render/slant
TERMINAL_TESTS = \
	tests/app/controls tests/app/loading tests/app/loop tests/app/shells \
	tests/term/display tests/term/endings tests/term/kinds tests/term/multiplexers \
	tests/term/pixels tests/term/ssh tests/term/writer
PROGRAM_TESTS = \
	tests/app/export tests/app/manual tests/app/options tests/app/pictures tests/app/reports \
	tests/app/viewer \
	tests/load/cases \
	tests/models/samples \
	tests/term/capabilities
EXTRA_PROGRAMS += $(UNIT_TESTS) $(OPENGL_TESTS) $(TERMINAL_TESTS) $(PROGRAM_TESTS)
LDADD = tests/libsupport.a $(PROGRAM_LIBS) $(CHECK_LIBS) $(VTERM_LIBS)

tests_libsupport_a_SOURCES = \
	tests/load/binary.h \
	tests/load/expect.h \
	tests/support/ball.c tests/support/ball.h \
	tests/support/fitting.c tests/support/fitting.h \
	tests/support/loaded.c tests/support/loaded.h \
	tests/support/random.h \
	tests/support/run.c tests/support/run.h \
	tests/support/stage.c tests/support/stage.h \
	tests/support/studio.c tests/support/studio.h \
	tests/support/suite.c tests/support/suite.h \
	tests/support/vectors.h
if HAVE_VTERM
tests_libsupport_a_SOURCES += \
	tests/support/graphics.c tests/support/graphics.h \
	tests/support/job.c tests/support/job.h \
	tests/support/pty.c tests/support/pty.h \
	tests/support/pty_screen.c \
	tests/support/replay.c tests/support/replay.h \
	tests/support/viewing.c tests/support/viewing.h
endif

OPENGL_SUPPORT = tests/support/opengl.c tests/support/opengl.h
tests_geometry_opengl_SOURCES = tests/geometry/opengl.c $(OPENGL_SUPPORT)
tests_geometry_opengl_LDADD = $(LDADD) $(OPENGL_LIBS)
tests_render_depths_SOURCES = tests/render/depths.c $(OPENGL_SUPPORT)
tests_render_depths_LDADD = $(LDADD) $(OPENGL_LIBS)
tests_render_slant_SOURCES = tests/render/slant.c $(OPENGL_SUPPORT)
tests_render_slant_LDADD = $(LDADD) $(OPENGL_LIBS)

# This test makes each allocation fail in turn.
tests_load_robustness_LDFLAGS = $(AM_LDFLAGS) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc
tests_support_throttle_LDADD = libttymesh.a
EXTRA_DIST += tests/README.md tests/data tests/support/over-ssh

check_LIBRARIES =
check_PROGRAMS = tests/support/throttle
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

## Fuzzing

# `make fuzz FUZZ_TARGETS=obj FUZZ_SECONDS=60`; by default every target, for ten minutes each.
FUZZ_SECONDS = 600
FUZZ_TARGETS =
EXTRA_DIST += tests/fuzz

fuzz:
	MAKE='$(MAKE)' $(SHELL) $(srcdir)/tests/fuzz/run.sh fuzzing $(FUZZ_SECONDS) $(FUZZ_TARGETS)

distclean-local:
	rm -rf fuzzing

## Benchmarks

EXTRA_PROGRAMS += \
	tests/bench/frame-opengl tests/bench/hold-key tests/bench/make-mesh tests/bench/psnr \
	tests/bench/time-run tests/bench/typist
EXTRA_DIST += \
	tests/bench/frame.sh tests/bench/link.sh tests/bench/load.sh tests/bench/quality.sh \
	tests/bench/tinyobj.cpp tests/bench/viewer.sh
tests_bench_frame_opengl_LDADD = $(PROGRAM_LIBS) $(OPENGL_LIBS)
tests_bench_frame_opengl_SOURCES = tests/bench/frame-opengl.c tests/support/opengl.c
tests_bench_hold_key_LDADD = libttymesh.a
tests_bench_hold_key_SOURCES = tests/bench/hold-key.c tests/support/job.c tests/support/job.h
tests_bench_make_mesh_LDADD = $(PROGRAM_LIBS)
tests_bench_make_mesh_SOURCES = tests/bench/make-mesh.c tests/bench/bunny.c tests/bench/bunny.h
tests_bench_psnr_LDADD = $(PROGRAM_LIBS) $(VTERM_LIBS)
tests_bench_time_run_LDADD = libttymesh.a
tests_bench_typist_LDADD = libttymesh.a $(VTERM_LIBS)
tests_bench_typist_SOURCES = tests/bench/typist.c tests/support/replay.c

# `make bench BENCHMARKS=NAME` runs tests/bench/NAME.sh alone.
BENCHMARKS = *

bench: all
	@failed=0; for script in '$(abs_srcdir)'/tests/bench/$(BENCHMARKS).sh; do \
		MAKE='$(MAKE)' $(SHELL) "$$script" '$(abs_builddir)' || failed=1; echo; \
	done; exit $$failed

clean-local:
	rm -rf bench-data generated

.PHONY: bench check-unit fuzz models

## The library, in the order in which data flows

libttymesh_a_SOURCES = \
	src/base/buffer.c src/base/buffer.h \
	src/base/clock.c src/base/clock.h \
	src/base/color.c src/base/color.h \
	src/base/cpu.c src/base/cpu.h \
	src/base/error.c src/base/error.h \
	src/base/file.c src/base/file.h \
	src/base/image.c src/base/image.h \
	src/base/interrupt.h \
	src/base/median.c src/base/median.h \
	src/base/memory.c src/base/memory.h \
	src/base/pages.c src/base/pages.h \
	src/base/pool.c src/base/pool.h \
	src/base/range.h \
	src/base/scalar.h \
	src/base/text.c src/base/text.h

libttymesh_a_SOURCES += \
	src/geometry/box.h \
	src/geometry/camera.c src/geometry/camera.h \
	src/geometry/compass.c src/geometry/compass.h \
	src/geometry/framing.c src/geometry/framing.h \
	src/geometry/matrix.c src/geometry/matrix.h \
	src/geometry/named_view.c src/geometry/named_view.h \
	src/geometry/projection.c src/geometry/projection.h \
	src/geometry/vector.h \
	src/geometry/view.c src/geometry/view.h \
	src/geometry/viewpoint.c src/geometry/viewpoint.h

libttymesh_a_SOURCES += \
	src/mesh/box_tree.c src/mesh/box_tree.h \
	src/mesh/clusters.c src/mesh/clusters.h \
	src/mesh/crossing.c src/mesh/crossing.h \
	src/mesh/edges.c src/mesh/edges.h \
	src/mesh/float3.h \
	src/mesh/locality.c src/mesh/locality.h \
	src/mesh/measure.c src/mesh/measure.h \
	src/mesh/mesh.c src/mesh/mesh.h \
	src/mesh/normals.c src/mesh/normals.h \
	src/mesh/reach.c src/mesh/reach.h \
	src/mesh/ring.h \
	src/mesh/ring_ears.c \
	src/mesh/ring_sweep.c \
	src/mesh/shells.c src/mesh/shells.h \
	src/mesh/shells_volume.c \
	src/mesh/spacing.c src/mesh/spacing.h \
	src/mesh/splay.c src/mesh/splay.h \
	src/mesh/triangulate.c src/mesh/triangulate.h \
	src/mesh/weld.c src/mesh/weld.h \
	src/mesh/winding.c src/mesh/winding.h

libttymesh_a_SOURCES += \
	src/load/assimp.c \
	src/load/assimp_child.c src/load/assimp_child.h \
	src/load/assimp_files.c \
	src/load/assimp_geometry.c \
	src/load/assimp_gltf.c \
	src/load/assimp_materials.c \
	src/load/assimp_relay.c src/load/assimp_relay.h \
	src/load/blocks.c src/load/blocks.h \
	src/load/builder.c src/load/builder.h \
	src/load/builder_finish.c \
	src/load/builder_textures.c \
	src/load/bytes.h \
	src/load/child.c src/load/child.h \
	src/load/codec.c src/load/codec.h \
	src/load/codec_jpeg.c \
	src/load/codec_png.c \
	src/load/codec_stb.c \
	src/load/column.c src/load/column.h \
	src/load/companion.c src/load/companion.h \
	src/load/digits.h \
	src/load/fans.c src/load/fans.h \
	src/load/formats.h \
	src/load/gzip.c \
	src/load/json.c src/load/json.h \
	src/load/load.c src/load/load.h \
	src/load/mtl.c src/load/mtl.h \
	src/load/names.c src/load/names.h \
	src/load/number.c src/load/number.h \
	src/load/obj.c src/load/obj.h \
	src/load/obj_avx2.c src/load/obj_avx2.h \
	src/load/obj_blocks.c \
	src/load/obj_from_zero.c src/load/obj_from_zero.h \
	src/load/obj_materials.c src/load/obj_materials.h \
	src/load/obj_runs.c src/load/obj_runs.h \
	src/load/off.c src/load/off.h \
	src/load/origin.c src/load/origin.h \
	src/load/ply.c src/load/ply.h \
	src/load/ply_colors.c \
	src/load/ply_faces.c \
	src/load/ply_header.c src/load/ply_header.h \
	src/load/ply_run.c src/load/ply_run.h \
	src/load/ply_text.c \
	src/load/ply_vertices.c \
	src/load/reader.c src/load/reader.h \
	src/load/recognize.c src/load/recognize.h \
	src/load/repair.c src/load/repair.h \
	src/load/scanner.c src/load/scanner.h \
	src/load/source.c src/load/source.h \
	src/load/span.c src/load/span.h \
	src/load/stl.c src/load/stl.h \
	src/load/stl_binary.c \
	src/load/stl_text.c \
	src/load/stl_weld.c src/load/stl_weld.h \
	src/load/supply.h \
	src/load/survey.c src/load/survey.h \
	src/load/texture.c src/load/texture.h \
	src/load/unicode.c

libttymesh_a_SOURCES += \
	src/render/bulk.c src/render/bulk.h \
	src/render/bulk_points_avx2.c \
	src/render/bulk_triangles_avx2.c \
	src/render/clip.c src/render/clip.h \
	src/render/filter.c src/render/filter.h \
	src/render/footprint.c src/render/footprint.h \
	src/render/fragments.h \
	src/render/holes.c src/render/holes.h \
	src/render/lanes_avx2.h \
	src/render/light.c src/render/light.h \
	src/render/line.h \
	src/render/material.c src/render/material.h \
	src/render/mipmap.c src/render/mipmap.h \
	src/render/paint.c src/render/paint.h \
	src/render/pass.c src/render/pass.h \
	src/render/pipeline.c src/render/pipeline.h \
	src/render/raster.c src/render/raster.h \
	src/render/relief.c src/render/relief.h \
	src/render/render.c src/render/render.h \
	src/render/scene.c src/render/scene.h \
	src/render/shade.c src/render/shade.h \
	src/render/sieve.c src/render/sieve.h \
	src/render/sieve_avx2.c \
	src/render/sketch.c src/render/sketch.h \
	src/render/sketch_avx2.c \
	src/render/srgb.c src/render/srgb.h \
	src/render/stream.c src/render/stream.h \
	src/render/stroke.c src/render/stroke.h \
	src/render/surface.c src/render/surface.h \
	src/render/sweep.c src/render/sweep.h \
	src/render/tint.c src/render/tint.h \
	src/render/trace.c src/render/trace.h \
	src/render/twin.h \
	src/render/visibility.c src/render/visibility.h \
	src/render/wire.c src/render/wire.h \
	src/render/zbuffer.c src/render/zbuffer.h

libttymesh_a_SOURCES += \
	src/cells/ascii.c src/cells/ascii.h \
	src/cells/braille.c src/cells/braille.h \
	src/cells/canvas.c src/cells/canvas.h \
	src/cells/edge.c src/cells/edge.h \
	src/cells/fit.c src/cells/fit.h \
	src/cells/glyph.c src/cells/glyph.h \
	src/cells/grid.c src/cells/grid.h \
	src/cells/mosaic.c src/cells/mosaic.h \
	src/cells/palette.c src/cells/palette.h \
	src/cells/shapes.c src/cells/shapes.h \
	src/cells/shapes_avx2.c \
	src/cells/tiles.c src/cells/tiles.h

libttymesh_a_SOURCES += \
	src/term/ask.c src/term/ask.h \
	src/term/bitmap.c src/term/bitmap.h \
	src/term/capabilities.c src/term/capabilities.h \
	src/term/decimal.h \
	src/term/display.c src/term/display.h \
	src/term/draft.c src/term/draft.h \
	src/term/event.h \
	src/term/input.c src/term/input.h \
	src/term/keys.h \
	src/term/kitty.c src/term/kitty.h \
	src/term/look.c src/term/look.h \
	src/term/modes.c src/term/modes.h \
	src/term/pacer.c src/term/pacer.h \
	src/term/parser.c src/term/parser.h \
	src/term/pen.c src/term/pen.h \
	src/term/pixels.h \
	src/term/print.c src/term/print.h \
	src/term/probe.c src/term/probe.h \
	src/term/quantize.c src/term/quantize.h \
	src/term/sequence.c src/term/sequence.h \
	src/term/signals.c src/term/signals.h \
	src/term/sixel.c src/term/sixel.h \
	src/term/terminal.c src/term/terminal.h \
	src/term/terminfo.c src/term/terminfo.h \
	src/term/trellis.c src/term/trellis.h \
	src/term/tty.c src/term/tty.h \
	src/term/underlay.c src/term/underlay.h \
	src/term/writer.c src/term/writer.h

libttymesh_a_SOURCES += \
	src/app/actions.c src/app/actions.h \
	src/app/batch.c src/app/batch.h \
	src/app/bench.c src/app/bench.h \
	src/app/completion.c src/app/completion.h \
	src/app/events.c src/app/events.h \
	src/app/explain.c src/app/explain.h \
	src/app/export.c src/app/export.h \
	src/app/flags.c src/app/flags.h \
	src/app/flags_panel.c src/app/flags_panel.h \
	src/app/frames.c src/app/frames.h \
	src/app/gestures.c src/app/gestures.h \
	src/app/guides.c src/app/guides.h \
	src/app/help.c src/app/help.h \
	src/app/info.c src/app/info.h \
	src/app/ink.c src/app/ink.h \
	src/app/inspector.c src/app/inspector.h \
	src/app/labels.c src/app/labels.h \
	src/app/layout.c src/app/layout.h \
	src/app/lettering.c src/app/lettering.h \
	src/app/loop.c src/app/loop.h \
	src/app/medium.c src/app/medium.h \
	src/app/model.c src/app/model.h \
	src/app/navigate.c src/app/navigate.h \
	src/app/observer.c src/app/observer.h \
	src/app/option_table.c src/app/option_table.h \
	src/app/option_values.c src/app/option_values.h \
	src/app/options.c src/app/options.h \
	src/app/painter.c src/app/painter.h \
	src/app/pane.c src/app/pane.h \
	src/app/panel.c src/app/panel.h \
	src/app/picture.c src/app/picture.h \
	src/app/playlist.c src/app/playlist.h \
	src/app/png.c src/app/png.h \
	src/app/progress.c src/app/progress.h \
	src/app/record.c src/app/record.h \
	src/app/report.c src/app/report.h \
	src/app/session.c src/app/session.h \
	src/app/sheet.c src/app/sheet.h \
	src/app/snapshot.c src/app/snapshot.h \
	src/app/status.c src/app/status.h \
	src/app/subject.c src/app/subject.h \
	src/app/usage.c src/app/usage.h \
	src/app/viewer.c src/app/viewer.h \
	src/app/watch.c src/app/watch.h
