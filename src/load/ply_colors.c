#include "load/ply.h"

/* The spherical harmonic of degree 0: 1 / (2 sqrt(pi)). */
#define HARMONIC_ZERO 0.28209479177387814

bool ply_has_colors(const PlyElement *element)
{
    return ply_has_three(element, PLY_RED) || ply_has_three(element, PLY_SPLAT_RED) ||
           ply_has(element, PLY_PACKED_COLOR);
}

/* The Point Cloud Library stores the three bytes in what it declares to be a float. */
static uint32_t packed_bits(const PlyRun *run, size_t row)
{
    if (run->fields[PLY_PACKED_COLOR].type == PLY_FLOAT32) {
        return bytes_uint32(ply_run_at(run, PLY_PACKED_COLOR, row), run->order);
    }
    const double value = ply_run_value(run, PLY_PACKED_COLOR, row, 0);
    if (fabs(value) <= UINT32_MAX && value == floor(value)) {
        return (uint32_t)(int64_t)value;
    }
    const float stored = (float)value;
    return bytes_uint32((const char *)&stored, BYTES_NATIVE);
}

static void read_packed(const PlyRun *run, Rgba *colors)
{
    for (size_t row = 0; row < run->row_count; row++) {
        const uint32_t bits = packed_bits(run, row);
        colors[row] = (Rgba){(uint8_t)(bits >> 16), (uint8_t)(bits >> 8), (uint8_t)bits, 255};
    }
}

static void read_bytes(const PlyRun *run, Rgba *colors)
{
    const uint8_t *at = (const uint8_t *)ply_run_at(run, PLY_RED, 0);
    const size_t row_size = run->row_size;
    for (const Rgba *end = colors + run->row_count; colors < end; at += row_size) {
        *colors++ = (Rgba){at[0], at[1], at[2], 255};
    }
}

/* Fractions may overshoot 1 a little. */
static double white_for(double value)
{
    return value > 256 && value < INFINITY ? 65535 : value > 2 ? 255 : 1;
}

static void raise_white(double *white, double needed, Column *earlier)
{
    if (needed <= *white) {
        return;
    }
    const double factor = *white / needed / 255;
    for (size_t i = 0; earlier != NULL && i < earlier->count; i++) {
        Rgba *color = (Rgba *)earlier->items + i;
        *color = (Rgba){color_byte(color->r * factor), color_byte(color->g * factor),
                        color_byte(color->b * factor), color->a};
    }
    *white = needed;
}

/* Alpha is left out: many scanners write 0 there and mean nothing by it. */
void ply_read_colors(const PlyRun *run, double *white, Column *earlier, Rgba *colors)
{
    const bool is_splat = !ply_has_three(run->element, PLY_RED);
    if (is_splat && !ply_has_three(run->element, PLY_SPLAT_RED)) {
        read_packed(run, colors);
        return;
    }
    if (ply_run_is_packed(run, PLY_RED, PLY_UINT8) || ply_run_is_packed(run, PLY_RED, PLY_INT8)) {
        read_bytes(run, colors);
        return;
    }
    double channels[3][PLY_RUN_MOST_ROWS];
    double greatest = 0;
    for (unsigned i = 0; i < 3; i++) {
        ply_run_column(run, (is_splat ? PLY_SPLAT_RED : PLY_RED) + i, 0, channels[i]);
        for (size_t row = 0; row < run->row_count; row++) {
            greatest = channels[i][row] > greatest ? channels[i][row] : greatest;
        }
    }
    if (!is_splat) {
        const PlyType declared = run->element->types[PLY_RED];
        const double needed = declared <= PLY_UINT8 ? 255 : white_for(greatest);
        raise_white(white, fmax(needed, declared < PLY_FLOAT16 ? 255 : 1), earlier);
    }
    const double base = is_splat ? 0.5 : 0;
    const double scale = is_splat ? HARMONIC_ZERO : 1 / *white;
    for (size_t row = 0; row < run->row_count; row++) {
        colors[row] = (Rgba){color_byte(base + channels[0][row] * scale),
                             color_byte(base + channels[1][row] * scale),
                             color_byte(base + channels[2][row] * scale), 255};
    }
}
