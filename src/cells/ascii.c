#include "cells/ascii.h"

#include "base/scalar.h"
#include "base/text.h"
#include "cells/edge.h"

#include <math.h>
#include <wchar.h>

/* No stroke is among them, so that outlines stand out. */
static const char TONES[] = ".:;+=o%#@";

static void read_glyphs(Ramp *ramp, const char *text)
{
    ramp->count = 0;
    while (*text != '\0' && ramp->count < RAMP_LONGEST) {
        const uint32_t glyph = text_decode(&text);
        if (text_is_printable(glyph) && wcwidth((wchar_t)glyph) == 1 &&
            (glyph != ' ' || ramp->count > 0)) {
            ramp->glyphs[ramp->count++] = glyph;
        }
    }
}

void ramp_parse(Ramp *ramp, const char *text)
{
    read_glyphs(ramp, text != NULL ? text : "");
    ramp->is_users = ramp->count > 0;
    if (!ramp->is_users) {
        read_glyphs(ramp, TONES);
    }
}

static uint32_t ramp_glyph(const Ramp *ramp, float tone)
{
    return ramp->glyphs[size_min((size_t)(tone * (float)ramp->count), ramp->count - 1)];
}

/* Height stands in for slope: a gentle rise reads __.--'"". */
static uint32_t level_stroke(const Edge *edge)
{
    const bool flat = fabsf(edge->slope) < 20;
    if (edge->height < 0.3F) {
        return flat || edge->height < 0.2F ? '_' : '.';
    }
    if (edge->height < 0.7F || fabsf(edge->slope) < 3) {
        return '-';
    }
    return flat ? '"' : edge->slope > 0 ? '\'' : '`';
}

/* As in Bresenham's line, a steep line takes the one cell of each row in which it crosses the
 * middle, and a shallow one that of each column. The cells that it only clips get 0. */
static uint32_t stroke_of(const Edge *edge)
{
    const float steepness = fabsf(edge->slope);
    if (edge->crosses_middle_row && steepness > 30) {
        return steepness > 76 ? '|' : edge->slope > 0 ? '/' : '\\';
    }
    return edge->crosses_middle_column && steepness < 55 ? level_stroke(edge) : 0;
}

static uint32_t speck(const Edge *edge)
{
    return edge->height < 0.6F ? '.' : '\'';
}

/* Wires that run several ways at once cross or meet. */
static uint32_t line_art_glyph(const Edge *edge, float coverage)
{
    if (edge->samples == 0) {
        return ' ';
    }
    if (edge->samples <= 2 && (edge->isolated || edge->coherence < 0.3F)) {
        return speck(edge);
    }
    if (edge->coherence < 0.3F) {
        return coverage > 0.45F ? '*' : coverage > 0.2F ? '+' : ':';
    }
    const uint32_t stroke = stroke_of(edge);
    return stroke != 0 ? stroke : edge->isolated ? speck(edge) : ' ';
}

/* Lit surfaces seldom reach black or white, so the few tones are spent on what lies between. */
static float surface_tone(const Canvas *canvas, Rgba color)
{
    return fmaxf(canvas_tone(canvas, color) - 0.12F, 0) / 0.78F;
}

static uint32_t surface_glyph(const Canvas *canvas, const Ramp *ramp, const Edge *edge, Patch patch)
{
    const bool is_line = edge->interior ? edge->samples >= 5 && edge->coherence > 0.7F
                                        : edge->samples > 0 && edge->coherence > 0.3F;
    const uint32_t stroke = is_line ? stroke_of(edge) : 0;
    if (stroke != 0) {
        return stroke;
    }
    if (patch.coverage >= 0.4F) {
        return ramp_glyph(ramp, surface_tone(canvas, patch.color));
    }
    return edge->samples > 0 && (edge->isolated || !is_line) ? speck(edge) : ' ';
}

/* With tones alone, a part that is thinner than a cell must still show. */
static uint32_t users_glyph(const Canvas *canvas, const Ramp *ramp, const Edge *edge, Patch patch)
{
    if (canvas->settings.line_art) {
        return ramp_glyph(ramp, 3 * patch.coverage);
    }
    const float share = patch.coverage < 0.5F ? 2 * patch.coverage : 1;
    const bool sliver = patch.coverage < 0.1F && !edge->isolated;
    return sliver ? ' ' : ramp_glyph(ramp, share * canvas_tone(canvas, patch.color));
}

Cell ascii_cell(const Canvas *canvas, const Ramp *ramp, size_t column, size_t row)
{
    const Patch patch =
        canvas_patch(canvas, canvas_samples(canvas, column, row), EDGE_ACROSS, EDGE_DOWN);
    const Edge edge = edge_find(canvas, column, row);
    if (ramp->is_users) {
        return canvas_ink(canvas, users_glyph(canvas, ramp, &edge, patch), patch.color);
    }
    /* Wires so dense that they fill the cell are a surface. */
    const bool wires = canvas->settings.line_art && patch.coverage < 0.65F;
    const uint32_t glyph =
        wires ? line_art_glyph(&edge, patch.coverage) : surface_glyph(canvas, ramp, &edge, patch);
    return canvas_ink(canvas, glyph, patch.color);
}
