#include "cells/shapes.h"

#include "cells/glyph.h"

#include <string.h>

/* The summed-area table has a row and a column of zeros before the samples. */
enum { TABLE_WIDTH = CANVAS_MOST_ACROSS + 1, TABLE_HEIGHT = CANVAS_MOST_DOWN + 1 };

/* Many fonts' blocks stop a pixel short of the cell's bottom, where the background colour then
 * shows as a hairline. So of two inverses the one with less ink there is drawn. */
static int eighths_along_bottom(uint32_t glyph)
{
    int ink = 0;
    for (int x = 0; x < 8; x++) {
        ink += glyph_covers(glyph, (x + 0.5) / 8, 0.999);
    }
    return ink;
}

/* An eighth whose edge falls inside a sample would be chosen for an edge that is elsewhere. */
static bool is_resolved(const Shapes *shapes, uint32_t glyph)
{
    if (glyph > GLYPH_UPPER_HALF && glyph < GLYPH_FULL) {
        return (GLYPH_FULL - glyph) * shapes->choice.down % 8 == 0;
    }
    if (glyph > GLYPH_FULL && glyph <= GLYPH_LEFT_EIGHTH) {
        return (glyph - GLYPH_FULL) * shapes->choice.across % 8 == 0;
    }
    if (glyph == GLYPH_UPPER_EIGHTH || glyph == GLYPH_RIGHT_EIGHTH) {
        return (glyph == GLYPH_UPPER_EIGHTH ? shapes->choice.down : shapes->choice.across) % 8 == 0;
    }
    return true;
}

static int has_ink(const GlyphShape *shape, size_t x, size_t y)
{
    return y < CANVAS_MOST_DOWN && x < CANVAS_MOST_ACROSS && (shape->rows[y] >> x & 1) != 0;
}

/* The sum under any mask is a signed sum of the summed-area table at the mask's corners. */
static void find_corners(Shapes *shapes, GlyphShape *shape)
{
    shape->first_corner = shapes->count > 0 ? shapes->shapes[shapes->count - 1].end_corner : 0;
    shape->end_corner = shape->first_corner;
    for (size_t y = 1; y <= shapes->choice.down; y++) {
        for (size_t x = 1; x <= shapes->choice.across; x++) {
            const int factor = has_ink(shape, x - 1, y - 1) - has_ink(shape, x, y - 1) -
                               has_ink(shape, x - 1, y) + has_ink(shape, x, y);
            if (factor != 0) {
                shapes->corners[shape->end_corner++] =
                    (TableCorner){(uint8_t)(y * TABLE_WIDTH + x), (int8_t)factor};
            }
        }
    }
}

static void add_shape(Shapes *shapes, uint32_t glyph)
{
    GlyphShape shape = {.glyph = glyph, .inverse = glyph_inverse(glyph)};
    const int bottom = eighths_along_bottom(glyph);
    shape.either_way = bottom == 4 && shape.inverse != 0;
    const bool inverse_is_drawn = shape.either_way ? shape.inverse < glyph : bottom > 4;
    /* Most eighths have no inverse to hide their hairline. */
    const bool fails_alone =
        shapes->choice.need_inverse || (shapes->choice.short_blocks && bottom > 4);
    if ((shape.inverse != 0 ? inverse_is_drawn : fails_alone) || !is_resolved(shapes, glyph)) {
        return;
    }
    for (size_t y = 0; y < shapes->choice.down; y++) {
        for (size_t x = 0; x < shapes->choice.across; x++) {
            const bool ink = glyph_covers(glyph, ((double)x + 0.5) / (double)shapes->choice.across,
                                          ((double)y + 0.5) / (double)shapes->choice.down);
            shape.rows[y] |= (uint8_t)(ink << x);
            shape.inked += ink;
        }
    }
    const int rest = (int)(shapes->choice.across * shapes->choice.down) - shape.inked;
    if (shape.inked > 0 && rest > 0) {
        shape.weight = 1 / (float)(shape.inked * rest);
        find_corners(shapes, &shape);
        shapes->shapes[shapes->count++] = shape;
    }
}

static void add_shapes(Shapes *shapes, uint32_t first, uint32_t last)
{
    for (uint32_t glyph = first; glyph <= last; glyph++) {
        add_shape(shapes, glyph);
    }
}

static bool is_same_choice(const ShapeChoice *a, const ShapeChoice *b)
{
    return a->glyphs == b->glyphs && a->across == b->across && a->down == b->down &&
           a->need_inverse == b->need_inverse && a->short_blocks == b->short_blocks;
}

void shapes_prepare(Shapes *shapes, const Canvas *canvas)
{
    const FitSettings *settings = &canvas->settings;
    const ShapeChoice choice = {settings->glyphs, canvas->across, canvas->down,
                                settings->colors == COLORS_NONE, settings->short_blocks};
    if (is_same_choice(&shapes->choice, &choice)) {
        return;
    }
    shapes->choice = choice;
    shapes->count = 0;
    add_shape(shapes, GLYPH_UPPER_HALF);
    if (choice.glyphs != GLYPHS_HALF) {
        add_shapes(shapes, GLYPH_LOWER_EIGHTH, GLYPH_RIGHT_HALF);
        add_shapes(shapes, GLYPH_UPPER_EIGHTH, GLYPH_LAST_BLOCK);
    }
    if (choice.glyphs == GLYPHS_SEXTANT) {
        add_shapes(shapes, GLYPH_FIRST_SEXTANT, GLYPH_LAST_TRIANGLE);
    }
}

static Sum sum_of(Rgba color, uint8_t alpha)
{
    return (Sum)color.r << LANE_RED | (Sum)color.g << LANE_GREEN | (Sum)color.b << LANE_BLUE |
           (Sum)alpha << LANE_ALPHA;
}

static Sum sum_over(Rgba sample, Rgba background)
{
    if (sample.a == 255 || sample.a == 0) {
        return sum_of(sample.a != 0 ? sample : background, sample.a);
    }
    return (Sum)color_blend(background.r, sample.r, sample.a) << LANE_RED |
           (Sum)color_blend(background.g, sample.g, sample.a) << LANE_GREEN |
           (Sum)color_blend(background.b, sample.b, sample.a) << LANE_BLUE |
           (Sum)sample.a << LANE_ALPHA;
}

/* Each entry is the sum of the samples above it and to its left. */
static void sum_areas(const Canvas *canvas, const Rgba *samples, Sum *table)
{
    const Rgba background = canvas->settings.background;
    const size_t across = canvas->across;
    const size_t down = canvas->down;
    memset(table, 0, TABLE_WIDTH * sizeof *table);
    for (size_t y = 0; y < down; y++) {
        const Rgba *row = samples + y * canvas->image->width;
        Sum left = 0;
        for (size_t x = 0; x < across; x++) {
            left += sum_over(row[x], background);
            table[(y + 1) * TABLE_WIDTH + x + 1] = table[y * TABLE_WIDTH + x + 1] + left;
        }
    }
}

static int64_t squared_gap(const Split *split, int total, Lane lane)
{
    const int64_t gap =
        total * sum_lane(split->ink, lane) - split->shape->inked * sum_lane(split->all, lane);
    return gap * gap;
}

/* With n of N samples under the ink, two means in place of one lower the squared error by
 * |N ink - n all|^2 / (n (N - n) N). So the error itself is never needed. */
Split shapes_split(const Shapes *shapes, const Canvas *canvas, const Rgba *samples)
{
    Sum table[TABLE_HEIGHT * TABLE_WIDTH];
    sum_areas(canvas, samples, table);
    const int total = (int)(canvas->across * canvas->down);
    const bool follow_outline = shapes_follow_outline(canvas);
    Split best = {shapes->shapes, 0, table[canvas->down * TABLE_WIDTH + canvas->across]};
    float most = -1;
    for (size_t i = 0; i < shapes->count; i++) {
        Split split = {&shapes->shapes[i], 0, best.all};
        for (size_t j = split.shape->first_corner; j < split.shape->end_corner; j++) {
            split.ink += (Sum)shapes->corners[j].factor * table[shapes->corners[j].entry];
        }
        const int64_t gap = squared_gap(&split, total, LANE_RED) +
                            squared_gap(&split, total, LANE_GREEN) +
                            squared_gap(&split, total, LANE_BLUE) +
                            (follow_outline ? squared_gap(&split, total, LANE_ALPHA) : 0);
        const float gain = (float)gap * split.shape->weight;
        if (gain > most) {
            most = gain;
            best = split;
        }
    }
    return best;
}
