#include "cells/fit.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "cells/ascii.h"
#include "cells/braille.h"
#include "cells/edge.h"
#include "cells/mosaic.h"
#include "cells/tiles.h"

#include <stdatomic.h>

/* A few tenths of a millisecond of work: worth waking a thread for, and soon interrupted. */
enum { SAMPLES_PER_TASK = 1 << 17 };

struct Fitter {
    Pool *pool;
    bool has_avx2;
    Palette *palettes[2]; /* by PaletteSize */
    Shapes shapes[2];     /* for still and for moving pictures */
};

typedef struct {
    Canvas canvas;
    const Shapes *shapes; /* in the mosaic modes */
    Ramp ramp;            /* in ASCII */
    bool in_batches;
    Grid *grid;
    size_t columns, rows, rows_per_task;
    const Interrupt *interrupt;
    atomic_bool interrupted;
} Job;

Fitter *fitter_create(Pool *pool)
{
    Fitter *fitter = memory_zeroed(1, sizeof *fitter);
    if (fitter != NULL) {
        fitter->pool = pool;
        fitter->has_avx2 = cpu_has_avx2();
    }
    return fitter;
}

void fitter_destroy(Fitter *fitter)
{
    if (fitter != NULL) {
        palette_destroy(fitter->palettes[PALETTE_16]);
        palette_destroy(fitter->palettes[PALETTE_256]);
        free(fitter);
    }
}

Sampling fit_sampling(const FitSettings *settings)
{
    if (settings->glyphs == GLYPHS_ASCII) {
        return (Sampling){EDGE_ACROSS, EDGE_DOWN, 1, 1};
    }
    /* A line is cleanest when it is drawn straight on the dots or tiles that will show it. */
    if (settings->glyphs == GLYPHS_SEXTANT && (settings->moving || settings->line_art)) {
        return settings->line_art ? (Sampling){2, 3, 1, 1} : (Sampling){4, 6, 1, 1};
    }
    if (settings->moving || settings->line_art) {
        return (Sampling){2, 4, 1, 1};
    }
    if (settings->glyphs == GLYPHS_HALF || settings->glyphs == GLYPHS_BRAILLE) {
        return (Sampling){4, 8, 2, 2};
    }
    return (Sampling){8, 16, 3, 3};
}

static PaletteSize palette_size(ColorDepth colors)
{
    return colors == COLORS_16 ? PALETTE_16 : PALETTE_256;
}

CellColor fit_color(ColorDepth colors, Rgba color)
{
    if (colors == COLORS_NONE) {
        return CELL_COLOR_DEFAULT;
    }
    return colors == COLORS_TRUE
               ? cell_color_rgb(color)
               : CELL_COLOR_INDEXED | palette_nearest(palette_size(colors), color);
}

/* Over a painted background a stray line can be mixed in exactly, and needs no tiles. */
static Cell fit_split(const Canvas *canvas, const Split *split, size_t column, size_t row)
{
    const bool partly_bare =
        sum_lane(split->all, LANE_ALPHA) < (int)(255 * canvas->across * canvas->down);
    if (partly_bare && (canvas->settings.line_art || shapes_follow_outline(canvas)) &&
        tiles_suit(canvas, column, row)) {
        return tiles_cell(canvas, column, row);
    }
    return mosaic_cell(canvas, split);
}

static Cell fit_cell(const Job *job, size_t column, size_t row)
{
    const Canvas *canvas = &job->canvas;
    if (canvas_is_bare(canvas, column, row)) {
        return canvas->bare;
    }
    if (canvas->settings.glyphs == GLYPHS_ASCII) {
        return ascii_cell(canvas, &job->ramp, column, row);
    }
    if (canvas->settings.glyphs == GLYPHS_BRAILLE) {
        return braille_cell(canvas, column, row);
    }
    const Split split = shapes_split(job->shapes, canvas, canvas_samples(canvas, column, row));
    return fit_split(canvas, &split, column, row);
}

static void fit_row(const Job *job, size_t row)
{
    Cell *cells = grid_row(job->grid, row);
    size_t column = 0;
#if HAVE_AVX2_CODE
    const Canvas *canvas = &job->canvas;
    for (; job->in_batches && column + SHAPES_BATCH <= job->columns; column += SHAPES_BATCH) {
        Split splits[SHAPES_BATCH];
        const unsigned covered =
            shapes_split_avx2(job->shapes, canvas, canvas_samples(canvas, column, row), splits);
        for (size_t i = 0; i < SHAPES_BATCH; i++) {
            cells[column + i] =
                covered >> i & 1 ? fit_split(canvas, &splits[i], column + i, row) : canvas->bare;
        }
    }
#endif
    for (; column < job->columns; column++) {
        cells[column] = fit_cell(job, column, row);
    }
}

static void fit_rows(void *context, size_t task, size_t worker)
{
    (void)worker;
    Job *job = context;
    if (atomic_load(&job->interrupted) || interrupt_wanted(job->interrupt)) {
        atomic_store(&job->interrupted, true);
        return;
    }
    const size_t end = size_min((task + 1) * job->rows_per_task, job->rows);
    for (size_t row = task * job->rows_per_task; row < end; row++) {
        fit_row(job, row);
    }
}

static Canvas canvas_of(const FitSettings *settings, const Image *image)
{
    const Sampling sampling = fit_sampling(settings);
    Canvas canvas = {
        .settings = *settings,
        .image = image,
        .across = sampling.across,
        .down = sampling.down,
        .pen = (size_t)sampling.pen_width,
        .bare = {.glyph = ' '},
        .light = color_is_light(settings->background),
    };
    if (settings->paint_background) {
        canvas.bare.background = fit_color(settings->colors, settings->background);
    }
    return canvas;
}

/* False if out of memory. */
static bool prepare_tables(Fitter *fitter, Job *job)
{
    Canvas *canvas = &job->canvas;
    const FitSettings *settings = &canvas->settings;
    if (settings->glyphs == GLYPHS_ASCII) {
        ramp_parse(&job->ramp, settings->ramp);
    } else if (settings->glyphs != GLYPHS_BRAILLE) {
        shapes_prepare(&fitter->shapes[settings->moving], canvas);
        job->shapes = &fitter->shapes[settings->moving];
        job->in_batches = fitter->has_avx2 && canvas->across == 2 && canvas->down == 4;
    }
    if (settings->colors != COLORS_16 && settings->colors != COLORS_256) {
        return true;
    }
    const PaletteSize size = palette_size(settings->colors);
    if (fitter->palettes[size] == NULL) {
        fitter->palettes[size] = palette_create(size);
    }
    canvas->palette = fitter->palettes[size];
    return canvas->palette != NULL;
}

bool fitter_fit(Fitter *fitter, const FitSettings *settings, const Image *image, Grid *grid,
                const Interrupt *interrupt)
{
    Job job = {.canvas = canvas_of(settings, image), .grid = grid, .interrupt = interrupt};
    job.columns = size_min(grid->columns, image->width / job.canvas.across);
    job.rows = size_min(grid->rows, image->height / job.canvas.down);
    if (job.columns == 0 || job.rows == 0) {
        return true;
    }
    if (!prepare_tables(fitter, &job)) {
        return false;
    }
    job.rows_per_task =
        divide_up(SAMPLES_PER_TASK, job.columns * job.canvas.across * job.canvas.down);
    pool_run(fitter->pool, divide_up(job.rows, job.rows_per_task), fit_rows, &job);
    return !atomic_load(&job.interrupted);
}
