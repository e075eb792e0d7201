#include "cells/palette.h"

#include "base/memory.h"

#include <math.h>
#include <stdatomic.h>

enum { GREY_STEPS = 24, MOST_CANDIDATES = 16 };

/* A search has a slot for each grey, and one for each tinted colour of five bits a channel. */
enum { GREY_SLOTS = 256, SLOTS = GREY_SLOTS + (1 << 15), SLOT_FILLED = 1 << 30 };

struct Palette {
    PaletteSize size;
    /* A slot's content depends on its number alone, so threads that race to fill it agree. */
    _Atomic uint32_t matches[SLOTS], blends[SLOTS];
};

static const Rgba THEME[PALETTE_FIRST_CUBE] = {
    {0, 0, 0, 255},       {195, 20, 20, 255},  {20, 180, 20, 255},  {200, 180, 10, 255},
    {25, 50, 210, 255},   {180, 30, 190, 255}, {10, 180, 190, 255}, {205, 205, 205, 255},
    {110, 110, 110, 255}, {255, 60, 60, 255},  {70, 245, 60, 255},  {255, 250, 60, 255},
    {95, 115, 255, 255},  {245, 70, 245, 255}, {60, 245, 245, 255}, {255, 255, 255, 255},
};

static uint8_t cube_level(int step)
{
    return (uint8_t)(step == 0 ? 0 : 55 + 40 * step);
}

Rgba palette_color(uint8_t index)
{
    if (index < PALETTE_FIRST_CUBE) {
        return THEME[index];
    }
    if (index >= PALETTE_FIRST_GREY) {
        const uint8_t grey = (uint8_t)(8 + 10 * (index - PALETTE_FIRST_GREY));
        return (Rgba){grey, grey, grey, 255};
    }
    const int cube = index - PALETTE_FIRST_CUBE;
    return (Rgba){cube_level(cube / 36), cube_level(cube / 6 % 6), cube_level(cube % 6), 255};
}

/* A pale tint has no near entry, and would come out as patches of pink, olive and grey. Shading
 * leaves the saturation alone, so this test gives one answer over a whole surface. */
static bool is_greyish(Rgba color)
{
    const int most = palette_value(color);
    const int lesser = color.r < color.g ? color.r : color.g;
    const int chroma = most - (lesser < color.b ? lesser : color.b);
    return chroma < 12 || 100 * chroma < 30 * most;
}

typedef struct {
    uint8_t entries[MOST_CANDIDATES];
    size_t count;
} Candidates;

static int cube_step_below(int level)
{
    return level < 95 ? 0 : level >= 215 ? 4 : (level - 55) / 40;
}

/* The entries round a colour: the corners of its box in the cube, and the greys on either side. */
static Candidates candidates_of(PaletteSize size, Rgba color)
{
    const bool grey = color.r == color.g && color.g == color.b;
    if (size == PALETTE_16) {
        return grey ? (Candidates){{0, 8, 7, 15}, 4}
                    : (Candidates){{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}, 16};
    }
    Candidates found = {0};
    for (int corner = 0; corner < 8; corner += grey ? 7 : 1) {
        const int r = cube_step_below(color.r) + (corner >> 2);
        const int g = cube_step_below(color.g) + (corner >> 1 & 1);
        const int b = cube_step_below(color.b) + (corner & 1);
        found.entries[found.count++] = (uint8_t)(PALETTE_FIRST_CUBE + 36 * r + 6 * g + b);
    }
    const int below = (color_luma(color) - 8) / 10;
    const int step = below < 0 ? 0 : below > GREY_STEPS - 2 ? GREY_STEPS - 2 : below;
    found.entries[found.count++] = (uint8_t)(PALETTE_FIRST_GREY + step);
    found.entries[found.count++] = (uint8_t)(PALETTE_FIRST_GREY + step + 1);
    return found;
}

/* Luma and two opponent axes, on the encoded values: equal steps look about equal, and a hue is
 * a direction in the plane of the two axes. */
typedef struct {
    float luma, red, yellow;
} Appearance;

static Appearance appearance_of(float r, float g, float b)
{
    return (Appearance){0.3F * r + 0.59F * g + 0.11F * b, r - (g + b) / 2, 0.866F * (g - b)};
}

/* The eye forgives a colour for being paler sooner than for another hue, and least of all for
 * turning grey in the middle of a coloured surface. */
static inline float difference(Appearance wanted, Appearance shown)
{
    const float luma = shown.luma - wanted.luma;
    const float red = shown.red - wanted.red;
    const float yellow = shown.yellow - wanted.yellow;
    const float chroma = wanted.red * wanted.red + wanted.yellow * wanted.yellow;
    const float turn = red * wanted.yellow - yellow * wanted.red;
    const float greyed = fabsf(shown.red) + fabsf(shown.yellow) < 1 ? chroma : 0;
    return luma * luma + 0.5F * (red * red + yellow * yellow) + 0.7F * turn * turn / (chroma + 1) +
           1.5F * greyed;
}

static uint8_t nearest_entry(const Candidates *candidates, Appearance wanted, float *least)
{
    uint8_t best = 0;
    *least = INFINITY;
    for (size_t i = 0; i < candidates->count; i++) {
        const Rgba entry = palette_color(candidates->entries[i]);
        const float error = difference(wanted, appearance_of(entry.r, entry.g, entry.b));
        if (error < *least) {
            *least = error;
            best = candidates->entries[i];
        }
    }
    return best;
}

/* A fine pattern mixes light, which goes about as the square of the encoded value. */
static float mix_light(float paper, float ink, float share)
{
    return sqrtf(paper * paper + (ink * ink - paper * paper) * share);
}

static Appearance appearance_of_mix(Rgba paper, Rgba ink, float share)
{
    return appearance_of(mix_light(paper.r, ink.r, share), mix_light(paper.g, ink.g, share),
                         mix_light(paper.b, ink.b, share));
}

/* What a pattern of two entries must gain to be worth its grain and its bytes. */
static float price_of_pattern(Rgba a, Rgba b)
{
    const Appearance grain =
        appearance_of((float)(a.r - b.r), (float)(a.g - b.g), (float)(a.b - b.b));
    return 25 + 0.012F * difference((Appearance){0}, grain);
}

static bool lies_between(Rgba color, Rgba a, Rgba b)
{
    return (a.r - color.r) * (b.r - color.r) + (a.g - color.g) * (b.g - color.g) +
               (a.b - color.b) * (b.b - color.b) <
           0;
}

static Blend nearest_blend(PaletteSize size, Rgba color)
{
    const Candidates candidates = candidates_of(size, color);
    const Appearance wanted = appearance_of(color.r, color.g, color.b);
    float least = 0;
    Blend best = {.paper = nearest_entry(&candidates, wanted, &least)};
    Rgba colors[MOST_CANDIDATES];
    for (size_t i = 0; i < candidates.count; i++) {
        colors[i] = palette_color(candidates.entries[i]);
        for (size_t j = 0; j < i; j++) {
            if (!lies_between(color, colors[j], colors[i])) {
                continue;
            }
            const uint8_t a = candidates.entries[j];
            const uint8_t b = candidates.entries[i];
            /* The dark shade is never used: the light one shows less of a hairline. */
            const Blend blends[] = {{a, b, 1}, {a, b, 2}, {b, a, 1}};
            const float price = price_of_pattern(colors[j], colors[i]);
            for (size_t k = 0; k < COUNT_OF(blends) && price < least; k++) {
                const float share = (float)(k + 1) / 4;
                const float error =
                    price + difference(wanted, appearance_of_mix(colors[j], colors[i], share));
                if (error < least) {
                    least = error;
                    best = blends[k];
                }
            }
        }
    }
    return best;
}

static Rgba grey_of(uint8_t level)
{
    return (Rgba){level, level, level, 255};
}

uint8_t palette_nearest(PaletteSize size, Rgba color)
{
    if (is_greyish(color)) {
        color = grey_of(color_luma(color));
    }
    const Candidates candidates = candidates_of(size, color);
    float least = 0;
    return nearest_entry(&candidates, appearance_of(color.r, color.g, color.b), &least);
}

Palette *palette_create(PaletteSize size)
{
    Palette *palette = memory_zeroed(1, sizeof *palette);
    if (palette != NULL) {
        palette->size = size;
    }
    return palette;
}

void palette_destroy(Palette *palette)
{
    free(palette);
}

static size_t slot_of(Rgba color)
{
    if (is_greyish(color)) {
        return color_luma(color);
    }
    return GREY_SLOTS + (size_t)((color.r >> 3) << 10 | (color.g >> 3) << 5 | color.b >> 3);
}

static Rgba color_of_slot(size_t slot)
{
    if (slot < GREY_SLOTS) {
        return grey_of((uint8_t)slot);
    }
    const size_t bits = slot - GREY_SLOTS;
    return (Rgba){(uint8_t)((bits >> 10) << 3 | 4), (uint8_t)((bits >> 5) << 3 | 4),
                  (uint8_t)(bits << 3 | 4), 255};
}

uint8_t palette_match(Palette *palette, Rgba color)
{
    const size_t slot = slot_of(color);
    uint32_t known = atomic_load_explicit(&palette->matches[slot], memory_order_relaxed);
    if (known == 0) {
        known = SLOT_FILLED | palette_nearest(palette->size, color_of_slot(slot));
        atomic_store_explicit(&palette->matches[slot], known, memory_order_relaxed);
    }
    return (uint8_t)known;
}

Blend palette_blend(Palette *palette, Rgba color)
{
    const size_t slot = slot_of(color);
    uint32_t known = atomic_load_explicit(&palette->blends[slot], memory_order_relaxed);
    if (known == 0) {
        const Blend blend = nearest_blend(palette->size, color_of_slot(slot));
        known = SLOT_FILLED | (uint32_t)(blend.quarters << 16 | blend.ink << 8 | blend.paper);
        atomic_store_explicit(&palette->blends[slot], known, memory_order_relaxed);
    }
    return (Blend){(uint8_t)known, (uint8_t)(known >> 8), (uint8_t)(known >> 16)};
}
