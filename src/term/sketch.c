#include "term/sketch.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "cells/palette.h"
#include "term/trellis.h"

#include <math.h>
#include <string.h>

/* Prices: the squared error that one byte is worth. */
#define LEAST_PRICE 0.02
#define FIRST_PRICE 1000.0
#define ROUGH_PRICE 1500.0 /* beyond it the budget stretches */
#define MOST_PRICE 1e6

#define MOST_HUE_ERROR 250.0F
#define FULL_ENOUGH 0.85 /* of the budget */

enum { FITTING_TRIES = 5, FIRST_FIXED_INDEX = 16 };

/* In cells: a new paper may be the mean of that many, and then serve them all. */
static const size_t RUN_LENGTHS[] = {1, 5, 12};

struct Sketcher {
    Shapes shapes;
    Palette *palette;
    Change *changes;
    Stage *stages;
    size_t count, change_capacity, stage_capacity;
    Grid draft;
    Buffer bytes; /* that put the draft on the screen */
    double price; /* of the last sketch, which the next will be like */
};

Sketcher *sketcher_create(void)
{
    Sketcher *sketcher = memory_zeroed(1, sizeof *sketcher);
    Palette *palette = palette_create(PALETTE_256);
    if (sketcher == NULL || palette == NULL) {
        free(sketcher);
        palette_destroy(palette);
        return NULL;
    }
    shapes_init(&sketcher->shapes);
    sketcher->palette = palette;
    sketcher->price = FIRST_PRICE;
    return sketcher;
}

void sketcher_destroy(Sketcher *sketcher)
{
    if (sketcher != NULL) {
        palette_destroy(sketcher->palette);
        free(sketcher->changes);
        free(sketcher->stages);
        grid_free(&sketcher->draft);
        buffer_free(&sketcher->bytes);
        free(sketcher);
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

static Change describe_change(const Sketcher *sketcher, const Cell *wanted, const Cell *shown)
{
    Change change = {.cell = *wanted, .look = look_of(&sketcher->shapes, wanted)};
    const Look shown_look = look_of(&sketcher->shapes, shown);
    const bool urgent = ((wanted->attributes | shown->attributes) & (CELL_TEXT | CELL_IMAGE)) != 0;
    change.error_if_left = urgent ? INFINITY : look_error(&change.look, &shown_look);

    Colors colors = visible_colors(wanted);
    if (colors.ink == CELL_COLOR_DEFAULT && (wanted->attributes & CELL_REVERSE) != 0) {
        colors = (Colors){colors.paper, colors.ink}; /* for the inverse glyph */
    }
    if (colors.ink != CELL_COLOR_DEFAULT && wanted->glyph != ' ') {
        add_paints(sketcher->palette, &change.inks, colors.ink);
    }
    add_paints(sketcher->palette, &change.papers, colors.paper);
    return change;
}

static bool list_changes(Sketcher *sketcher, const Grid *screen, const Grid *wanted)
{
    sketcher->count = 0;
    for (size_t i = 0; i < wanted->columns * wanted->rows; i++) {
        if (memcmp(&wanted->cells[i], &screen->cells[i], sizeof(Cell)) == 0) {
            continue;
        }
        Change *changes = memory_reserve(sketcher->changes, &sketcher->change_capacity,
                                         sketcher->count + 1, sizeof *changes);
        if (changes == NULL) {
            return false;
        }
        sketcher->changes = changes;
        changes[sketcher->count] = describe_change(sketcher, &wanted->cells[i], &screen->cells[i]);
        changes[sketcher->count++].index = i;
    }
    for (size_t i = 0; i < sketcher->count; i++) {
        for (size_t run = 0; run < COUNT_OF(RUN_LENGTHS); run++) {
            add_mean_paper(sketcher->palette, &sketcher->changes[i],
                           size_min(RUN_LENGTHS[run], sketcher->count - i));
        }
    }
    Stage *stages = memory_reserve(sketcher->stages, &sketcher->stage_capacity, sketcher->count,
                                   sizeof *stages);
    sketcher->stages = stages != NULL ? stages : sketcher->stages;
    return stages != NULL && grid_resize(&sketcher->draft, wanted->columns, wanted->rows);
}

static void start_draft(Sketcher *sketcher, const Grid *screen)
{
    memcpy(sketcher->draft.cells, screen->cells, screen->columns * screen->rows * sizeof(Cell));
}

static double encode_draft(Sketcher *sketcher, Writer *writer)
{
    buffer_clear(&sketcher->bytes);
    writer_encode(writer, &sketcher->draft, SIZE_MAX, &sketcher->bytes);
    return (double)sketcher->bytes.length;
}

/* About the least that any sketch takes. */
static double urgent_bytes(Sketcher *sketcher, Writer *writer)
{
    start_draft(sketcher, &writer->screen);
    for (size_t i = 0; i < sketcher->count; i++) {
        const Change *change = &sketcher->changes[i];
        if (isinf(change->error_if_left)) {
            const bool text = (change->cell.attributes & CELL_TEXT) != 0;
            sketcher->draft.cells[change->index] = text ? change->cell : (Cell){.glyph = ' '};
        }
    }
    return encode_draft(sketcher, writer);
}

/* The draft's size at the present price, as a fraction of what it may take. */
static double draft_fullness(Sketcher *sketcher, Writer *writer, double budget)
{
    start_draft(sketcher, &writer->screen);
    trellis_search(sketcher->changes, sketcher->count, (float)sketcher->price, sketcher->stages,
                   &sketcher->draft);
    const double stretch = clamp(sketcher->price / ROUGH_PRICE, 1, SKETCH_STRETCH);
    return encode_draft(sketcher, writer) / (budget * stretch);
}

/* Bytes fall about as the price rises. Steps by that rule until two prices
 * bracket the budget, and then halves the bracket. */
static void fit_draft(Sketcher *sketcher, Writer *writer, double budget)
{
    double too_low = 0;
    double high_enough = INFINITY;
    for (int tries = 1;; tries++) {
        const double price = sketcher->price;
        const double fullness = draft_fullness(sketcher, writer, budget);
        if (fullness <= 1
                ? fullness >= FULL_ENOUGH || tries >= FITTING_TRIES || price <= LEAST_PRICE
                : price >= MOST_PRICE) {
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
        sketcher->price = clamp(next, LEAST_PRICE, MOST_PRICE);
    }
}

const Grid *sketcher_draw(Sketcher *sketcher, Writer *writer, const Grid *wanted, size_t budget)
{
    if (!list_changes(sketcher, &writer->screen, wanted)) {
        return NULL;
    }
    fit_draft(sketcher, writer,
              fmax((double)budget, urgent_bytes(sketcher, writer) + (double)budget / 2));
    return sketcher->bytes.failed ? NULL : &sketcher->draft;
}
