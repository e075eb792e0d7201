#include "term/sixel.h"

#include "base/memory.h"
#include "term/decimal.h"

#include <string.h>

enum {
    NO_RUN = 0,
    SHORTEST_REPEAT = 4,
    LONGEST_RUN_TEXT = 2 * (LONGEST_DECIMAL + 2), /* a gap and the run */
};

/* Neighbouring columns of a band that have the same pixels in one colour. */
typedef struct {
    size_t start, end;
    size_t next; /* of that colour */
    uint8_t bits;
} Run;

typedef struct {
    const IndexedImage *image;
    Crop crop;
    size_t width, height;
    bool defined[MOST_QUANTIZED_COLORS];

    /* The band at hand: a list of runs for each colour. */
    Run *runs;
    size_t run_count;
    size_t first[MOST_QUANTIZED_COLORS], last[MOST_QUANTIZED_COLORS];
} Encoder;

static void add_run(Encoder *encoder, uint8_t color, Run run)
{
    Run *last = &encoder->runs[encoder->last[color]];
    if (encoder->last[color] != NO_RUN && last->end == run.start && last->bits == run.bits) {
        last->end = run.end;
        return;
    }
    const size_t number = ++encoder->run_count;
    encoder->runs[number] = run;
    *(encoder->last[color] == NO_RUN ? &encoder->first[color] : &last->next) = number;
    encoder->last[color] = number;
}

static void add_column(Encoder *encoder, const uint8_t colors[SIXEL_BAND], size_t start, size_t end)
{
    unsigned done = 0;
    for (unsigned row = 0; row < SIXEL_BAND; row++) {
        if (colors[row] == INDEX_CLEAR || (done >> row & 1) != 0) {
            continue;
        }
        unsigned bits = 0;
        for (unsigned other = 0; other < SIXEL_BAND; other++) {
            bits |= (unsigned)(colors[other] == colors[row]) << other;
        }
        done |= bits;
        add_run(encoder, colors[row], (Run){start, end, NO_RUN, (uint8_t)bits});
    }
}

static void gather_band(Encoder *encoder, size_t top)
{
    const Crop crop = encoder->crop;
    const uint8_t *rows[SIXEL_BAND];
    size_t row_count = 0;
    for (; row_count < SIXEL_BAND && top + row_count < encoder->height; row_count++) {
        const size_t y = crop.y + (top + row_count) * crop.height / encoder->height;
        rows[row_count] = encoder->image->indices + y * encoder->image->width + crop.x;
    }
    encoder->run_count = 0;
    memset(encoder->last, 0, sizeof encoder->last);
    uint8_t colors[SIXEL_BAND];
    memset(colors, INDEX_CLEAR, sizeof colors);
    for (size_t x = 0, start = 0; x < crop.width; x++) {
        const size_t end = (x + 1) * encoder->width / crop.width;
        for (size_t row = 0; row < row_count; row++) {
            colors[row] = rows[row][x];
        }
        add_column(encoder, colors, start, end);
        start = end;
    }
}

static char *put_repeated(char *at, uint8_t bits, size_t count)
{
    const char character = (char)('?' + bits);
    if (count >= SHORTEST_REPEAT) {
        *at++ = '!';
        at = decimal_put(at, count);
        count = 1;
    }
    for (; count > 0; count--) {
        *at++ = character;
    }
    return at;
}

static int percent(uint8_t level)
{
    return (100 * level + 127) / 255;
}

static void define_color(Encoder *encoder, size_t color, Buffer *out)
{
    const Rgba rgb = encoder->image->palette[color];
    buffer_printf(out, "#%zu;2;%d;%d;%d", color, percent(rgb.r), percent(rgb.g), percent(rgb.b));
    encoder->defined[color] = true;
}

static void write_pass(const Encoder *encoder, size_t color, Buffer *out)
{
    char *at = buffer_room(out, LONGEST_DECIMAL + 1 + (encoder->crop.width + 1) * LONGEST_RUN_TEXT);
    if (at == NULL) {
        return;
    }
    *at++ = '#';
    at = decimal_put(at, color);
    size_t x = 0;
    for (size_t i = encoder->first[color]; i != NO_RUN; i = encoder->runs[i].next) {
        const Run *run = &encoder->runs[i];
        at = put_repeated(at, 0, run->start - x);
        at = put_repeated(at, run->bits, run->end - run->start);
        x = run->end;
    }
    out->length = (size_t)(at - out->bytes);
}

static void write_band(Encoder *encoder, Buffer *out)
{
    const char *carriage_return = "";
    for (size_t color = 0; color < MOST_QUANTIZED_COLORS; color++) {
        if (encoder->last[color] == NO_RUN) {
            continue;
        }
        buffer_add_text(out, carriage_return);
        carriage_return = "$";
        if (!encoder->defined[color]) {
            define_color(encoder, color, out);
        }
        write_pass(encoder, color, out);
    }
}

void sixel_encode(const IndexedImage *image, Crop crop, size_t width, size_t height, Buffer *out)
{
    Encoder encoder = {.image = image, .crop = crop, .width = width, .height = height};
    encoder.runs = memory_array(SIXEL_BAND * crop.width + 1, sizeof(Run));
    if (encoder.runs == NULL) {
        out->failed = true;
        return;
    }
    /* The second parameter keeps unpainted pixels; the raster attributes make pixels square. */
    buffer_printf(out, "\033P0;1q\"1;1;%zu;%zu", width, height);
    for (size_t top = 0; top < height; top += SIXEL_BAND) {
        buffer_add_text(out, top > 0 ? "-" : "");
        gather_band(&encoder, top);
        write_band(&encoder, out);
    }
    buffer_add_text(out, "\033\\");
    free(encoder.runs);
}
