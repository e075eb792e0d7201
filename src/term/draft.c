#include "term/draft.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "cells/palette.h"
#include "term/trellis.h"

#include <math.h>
#include <string.h>

/* Prices: the squared error that one byte is worth. */
#define LEAST_PRICE 0.02
#define FIRST_PRICE 1000.0
#define ROUGH_PRICE 600.0 /* beyond it the budget stretches */
#define MOST_PRICE 1e6

#define MOST_HUE_ERROR 250.0F
#define FULL_ENOUGH 0.85 /* of the budget */

enum { FITTING_TRIES = 5, FIRST_FIXED_INDEX = 16 };

/* In cells: a new paper may be the mean of that many, and then serve them all. */
static const size_t RUN_LENGTHS[] = {1, 5, 12};

struct Drafter {
    GlyphShapes shapes;
    Palette *palette;
    Change *changes;
    Stage *stages;
    size_t count, change_capacity, stage_capacity;
    Grid grid;    /* the latest try */
    Buffer bytes; /* that put it on the screen */
    double price; /* of the last draft, which the next will be like */
};

Drafter *drafter_create(void)
{
    Drafter *drafter = memory_zeroed(1, sizeof *drafter);
    Palette *palette = palette_create(PALETTE_256);
    if (drafter == NULL || palette == NULL) {
        free(drafter);
        palette_destroy(palette);
        return NULL;
    }
    look_tabulate(&drafter->shapes);
    drafter->palette = palette;
    drafter->price = FIRST_PRICE;
    return drafter;
}

void drafter_destroy(Drafter *drafter)
{
    if (drafter != NULL) {
        palette_destroy(drafter->palette);
        free(drafter->changes);
        free(drafter->stages);
        grid_free(&drafter->grid);
        buffer_free(&drafter->bytes);
        free(drafter);
    }
}

static bool is_rgb(CellColor color)
{
    return (color & CELL_COLOR_KIND) == CELL_COLOR_RGB;
}

static void add_paint(Paints *paints, CellColor color)
{
    for (size_t i = 0; i < paints->count; i++) {
        if (paints->paints[i].color == color) {
            return;
        }
    }
    if (paints->count < MOST_PAINTS) {
        paints->paints[paints->count++] =
            (Paint){color, (float)pen_color_cost(color), tone_of_background(color)};
    }
}

/* A colour of 24 bits comes with the nearest of the 256, whose code is half as long, unless
 * that is off in hue: patches of another hue stand out more than their error says. */
static void add_paints(Palette *palette, Paints *paints, CellColor color)
{
    add_paint(paints, color);
    if (is_rgb(color)) {
        const Rgba rgb = palette_resolve(color, (Rgba){0});
        const CellColor cheap = CELL_COLOR_INDEXED | palette_match(palette, rgb);
        const Tone exact = tone_of_background(color);
        Tone near = tone_of_background(cheap);
        near.luma = exact.luma;
        if (tone_error(exact, near) < MOST_HUE_ERROR) {
            add_paint(paints, cheap);
        }
    }
}

typedef struct {
    CellColor ink, paper;
} Colors;

static Colors visible_colors(const Cell *cell)
{
    return (cell->attributes & CELL_REVERSE) != 0 ? (Colors){cell->background, cell->foreground}
                                                  : (Colors){cell->foreground, cell->background};
}

/* A mean of colours. The default and the theme's sixteen have no sure value, and stay out of it. */
typedef struct {
    double r, g, b, weight;
    bool rgb;
} Mean;

static void mean_add(Mean *mean, CellColor color, double weight)
{
    if (is_rgb(color) || (uint8_t)color >= FIRST_FIXED_INDEX) {
        const Rgba rgb = palette_resolve(color, (Rgba){0});
        *mean = (Mean){mean->r + weight * rgb.r, mean->g + weight * rgb.g, mean->b + weight * rgb.b,
                       mean->weight + weight, is_rgb(color)};
    }
}

/* Offers as paper the mean colour of a run of changes, as far as they are solid neighbours. */
static void add_mean_paper(Palette *palette, Change *changes, size_t count)
{
    Mean mean = {0};
    for (size_t i = 0; i < count; i++) {
        if (changes[i].index > changes[0].index + count || !changes[i].look.shape.solid ||
            (changes[i].cell.attributes & CELL_TEXT) != 0) {
            break;
        }
        const Colors colors = visible_colors(&changes[i].cell);
        mean_add(&mean, colors.ink, changes[i].look.coverage);
        mean_add(&mean, colors.paper, 1 - changes[i].look.coverage);
    }
    if (mean.weight > 0) {
        const double scale = 1 / (255 * mean.weight);
        const Rgba color = {color_byte(mean.r * scale), color_byte(mean.g * scale),
                            color_byte(mean.b * scale), 255};
        add_paints(palette, &changes->papers,
                   mean.rgb ? cell_color_rgb(color)
                            : CELL_COLOR_INDEXED | palette_match(palette, color));
    }
}

static Change describe_change(const Drafter *drafter, const Cell *wanted, const Cell *shown)
{
    Change change = {.cell = *wanted, .look = look_of(&drafter->shapes, wanted)};
    const CellLook shown_look = look_of(&drafter->shapes, shown);
    const bool urgent = ((wanted->attributes | shown->attributes) & (CELL_TEXT | CELL_IMAGE)) != 0;
    change.error_if_left = urgent ? INFINITY : look_error(&change.look, &shown_look);

    Colors colors = visible_colors(wanted);
    if (colors.ink == CELL_COLOR_DEFAULT && (wanted->attributes & CELL_REVERSE) != 0) {
        colors = (Colors){colors.paper, colors.ink}; /* for the inverse glyph */
    }
    if (colors.ink != CELL_COLOR_DEFAULT && wanted->glyph != ' ') {
        add_paints(drafter->palette, &change.inks, colors.ink);
    }
    add_paints(drafter->palette, &change.papers, colors.paper);
    return change;
}

static bool list_changes(Drafter *drafter, const Grid *screen, const Grid *wanted)
{
    drafter->count = 0;
    for (size_t i = 0; i < wanted->columns * wanted->rows; i++) {
        if (memcmp(&wanted->cells[i], &screen->cells[i], sizeof(Cell)) == 0) {
            continue;
        }
        Change *changes = memory_reserve(drafter->changes, &drafter->change_capacity,
                                         drafter->count + 1, sizeof *changes);
        if (changes == NULL) {
            return false;
        }
        drafter->changes = changes;
        changes[drafter->count] = describe_change(drafter, &wanted->cells[i], &screen->cells[i]);
        changes[drafter->count++].index = i;
    }
    for (size_t i = 0; i < drafter->count; i++) {
        for (size_t run = 0; run < COUNT_OF(RUN_LENGTHS); run++) {
            add_mean_paper(drafter->palette, &drafter->changes[i],
                           size_min(RUN_LENGTHS[run], drafter->count - i));
        }
    }
    Stage *stages =
        memory_reserve(drafter->stages, &drafter->stage_capacity, drafter->count, sizeof *stages);
    drafter->stages = stages != NULL ? stages : drafter->stages;
    return stages != NULL && grid_resize(&drafter->grid, wanted->columns, wanted->rows);
}

static void start_draft(Drafter *drafter, const Grid *screen)
{
    memcpy(drafter->grid.cells, screen->cells, screen->columns * screen->rows * sizeof(Cell));
}

static double encode_draft(Drafter *drafter, Writer *writer)
{
    buffer_clear(&drafter->bytes);
    writer_encode(writer, &drafter->grid, SIZE_MAX, &drafter->bytes);
    return (double)drafter->bytes.length;
}

/* About the least that any draft takes. */
static double urgent_bytes(Drafter *drafter, Writer *writer)
{
    start_draft(drafter, &writer->screen);
    for (size_t i = 0; i < drafter->count; i++) {
        const Change *change = &drafter->changes[i];
        if (isinf(change->error_if_left)) {
            const bool text = (change->cell.attributes & CELL_TEXT) != 0;
            drafter->grid.cells[change->index] = text ? change->cell : (Cell){.glyph = ' '};
        }
    }
    return encode_draft(drafter, writer);
}

/* The draft's size at the present price, as a fraction of what it may take. */
static double draft_fullness(Drafter *drafter, Writer *writer, double budget)
{
    start_draft(drafter, &writer->screen);
    trellis_search(drafter->changes, drafter->count, (float)drafter->price, drafter->stages,
                   &drafter->grid);
    const double stretch = clamp(drafter->price / ROUGH_PRICE, 1, DRAFT_STRETCH);
    return encode_draft(drafter, writer) / (budget * stretch);
}

/* Bytes are roughly in inverse proportion to the price. Steps by that rule, within the bracket of
 * the prices tried so far, and in the end settles for any draft that fits. */
static void fit_draft(Drafter *drafter, Writer *writer, double budget)
{
    double too_low = 0;
    double high_enough = INFINITY;
    for (int tries = 1;; tries++) {
        const double price = drafter->price;
        const double fullness = draft_fullness(drafter, writer, budget);
        const bool will_do =
            fullness >= FULL_ENOUGH || tries >= FITTING_TRIES || price <= LEAST_PRICE;
        if (fullness <= 1 ? will_do : price >= MOST_PRICE) {
            return;
        }
        *(fullness > 1 ? &too_low : &high_enough) = price;
        const double miss = fullness / ((1 + FULL_ENOUGH) / 2);
        double next = price * clamp(miss, 1.0 / 8, 8);
        if (tries >= FITTING_TRIES) {
            next = fmin(high_enough, 2 * next);
        } else if (next <= too_low || next >= high_enough) {
            next = sqrt(too_low * high_enough);
        }
        drafter->price = clamp(next, LEAST_PRICE, MOST_PRICE);
    }
}

const Grid *drafter_draw(Drafter *drafter, Writer *writer, const Grid *wanted, size_t budget)
{
    if (!list_changes(drafter, &writer->screen, wanted)) {
        return NULL;
    }
    fit_draft(drafter, writer,
              fmax((double)budget, urgent_bytes(drafter, writer) + (double)budget / 2));
    return drafter->bytes.failed ? NULL : &drafter->grid;
}
