#include "cells/edge.h"

#include "base/scalar.h"

#include <math.h>

/* The least rise from one sample to the next that makes a line, of 255. */
enum { OUTLINE_STEP = 96, TONE_STEP = 48 };

/* One channel of a cell, with a ring of its neighbours' samples. Lines lie on the high side. */
typedef struct {
    uint8_t at[EDGE_DOWN + 2][EDGE_ACROSS + 2];
} Field;

/* The place of the ring's first row or column is -1. The image's border is repeated, so that a
 * model which runs off the screen gets no outline there. */
static size_t inside(size_t place_plus_one, size_t size)
{
    return place_plus_one == 0 ? 0 : size_min(place_plus_one, size) - 1;
}

/* Returns whether all is covered. */
static bool read_fields(const Image *image, size_t column, size_t row, Field *coverage,
                        Field *darkness)
{
    unsigned covered = 255;
    for (size_t y = 0; y < EDGE_DOWN + 2; y++) {
        const Rgba *samples = image_row(image, inside(row * EDGE_DOWN + y, image->height));
        for (size_t x = 0; x < EDGE_ACROSS + 2; x++) {
            const Rgba sample = samples[inside(column * EDGE_ACROSS + x, image->width)];
            coverage->at[y][x] = sample.a;
            darkness->at[y][x] = (uint8_t)(255 - color_luma(sample));
            covered &= sample.a;
        }
    }
    return covered == 255;
}

static bool ring_is_empty(const Field *field)
{
    unsigned any = 0;
    for (size_t x = 0; x < EDGE_ACROSS + 2; x++) {
        any |= (unsigned)(field->at[0][x] | field->at[EDGE_DOWN + 1][x]);
    }
    for (size_t y = 1; y <= EDGE_DOWN; y++) {
        any |= (unsigned)(field->at[y][0] | field->at[y][EDGE_ACROSS + 1]);
    }
    return any == 0;
}

static void find_place(const Field *field, int step, Edge *edge)
{
    size_t depth = 0;
    for (size_t y = 1; y <= EDGE_DOWN; y++) {
        for (size_t x = 1; x <= EDGE_ACROSS; x++) {
            const int low = field->at[y][x] - step;
            if (field->at[y][x - 1] <= low || field->at[y][x + 1] <= low ||
                field->at[y - 1][x] <= low || field->at[y + 1][x] <= low) {
                edge->samples++;
                edge->crosses_middle_row |= y == 1 + EDGE_DOWN / 2;
                edge->crosses_middle_column |= x == 1 + EDGE_ACROSS / 2;
                depth += y;
            }
        }
    }
    if (edge->samples > 0) {
        edge->height = 1 - ((float)depth / (float)edge->samples - 0.5F) / EDGE_DOWN;
    }
}

/* The structure tensor sums the outer products of the gradients, so that the two sides of a wire
 * add up rather than cancel. Its main axis lies across the line. */
static void find_direction(const Field *field, Edge *edge)
{
    float xx = 0;
    float xy = 0;
    float yy = 0;
    for (size_t y = 1; y <= EDGE_DOWN; y++) {
        const uint8_t *above = field->at[y - 1];
        const uint8_t *level = field->at[y];
        const uint8_t *below = field->at[y + 1];
        for (size_t x = 1; x <= EDGE_ACROSS; x++) {
            /* Sobel's operator. */
            const int falling = below[x + 1] - above[x - 1];
            const int rising = above[x + 1] - below[x - 1];
            const float right = (float)(falling + rising + 2 * (level[x + 1] - level[x - 1]));
            const float down = (float)(falling - rising + 2 * (below[x] - above[x]));
            xx += right * right;
            xy += right * down;
            yy += down * down;
        }
    }
    edge->slope = (float)degrees(atan2f(2 * xy, yy - xx) / 2);
    edge->coherence = sqrtf(4 * xy * xy + (yy - xx) * (yy - xx)) / (xx + yy + 1);
}

Edge edge_find(const Canvas *canvas, size_t column, size_t row)
{
    Field coverage;
    Field darkness;
    Edge edge = {.interior = read_fields(canvas->image, column, row, &coverage, &darkness)};
    const Field *field = edge.interior ? &darkness : &coverage;
    find_place(field, edge.interior ? TONE_STEP : OUTLINE_STEP, &edge);
    if (edge.samples > 0) {
        edge.isolated = ring_is_empty(&coverage);
        find_direction(field, &edge);
    }
    return edge;
}
