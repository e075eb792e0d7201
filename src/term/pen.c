#include "term/pen.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

/* CSI 0;1;7; and two colours of 24 bits, a glyph, and what put_parameter writes past its end. */
enum { LONGEST_CELL = 64 };

/* The first digit of a colour's SGR parameter. */
typedef enum { FOREGROUND = '3', BACKGROUND = '4' } Plane;

/* The put_ functions write SGR parameters, each followed by a semicolon, and return their end. */
static inline char *put_parameter(char *at, const Pen *pen, uint8_t value)
{
    const ByteText *decimal = &pen->decimals[value];
    memcpy(at, decimal, sizeof *decimal);
    at[decimal->length] = ';';
    return at + decimal->length + 1;
}

static inline char *put_prefix(char *at, Plane plane, char space)
{
    const char prefix[] = {(char)plane, '8', ';', space, ';'};
    memcpy(at, prefix, sizeof prefix);
    return at + sizeof prefix;
}

static inline char *put_color(char *at, const Pen *pen, Plane plane, CellColor color)
{
    if ((color & CELL_COLOR_KIND) == CELL_COLOR_RGB) {
        at = put_parameter(put_prefix(at, plane, '2'), pen, (uint8_t)(color >> 16));
        at = put_parameter(at, pen, (uint8_t)(color >> 8));
        return put_parameter(at, pen, (uint8_t)color);
    }
    const int index = color == CELL_COLOR_DEFAULT ? -1 : (uint8_t)color;
    if (index >= 16) {
        return put_parameter(put_prefix(at, plane, '5'), pen, (uint8_t)index);
    }
    /* 39 is the default, 30 to 37 are the first eight colours and 90 to 97 the bright ones. */
    const int offset = index < 0 ? 9 : index < 8 ? index : 60 + index - 8;
    return put_parameter(at, pen, (uint8_t)((plane == FOREGROUND ? 30 : 40) + offset));
}

static inline char *open_sequence(char *at)
{
    at[0] = '\033';
    at[1] = '[';
    return at + 2;
}

/* A VT100 can switch attributes off only all at once. */
static bool needs_reset(const Pen *pen, const Cell *cell)
{
    const PenStyle *style = &pen->style;
    const bool to_default =
        (cell->background == CELL_COLOR_DEFAULT && style->background != CELL_COLOR_DEFAULT) ||
        (cell->foreground == CELL_COLOR_DEFAULT && style->foreground != CELL_COLOR_DEFAULT &&
         cell_has_ink(cell));
    return (style->attributes & ~cell->attributes) != 0 || (pen->resets && to_default);
}

static char *put_attributes(char *at, Pen *pen, const Cell *cell)
{
    if (needs_reset(pen, cell)) {
        at = put_parameter(at, pen, 0);
        pen->style = (PenStyle){0};
    }
    const uint32_t added = cell->attributes & ~pen->style.attributes;
    at = (added & CELL_BOLD) != 0 ? put_parameter(at, pen, 1) : at;
    at = (added & CELL_REVERSE) != 0 ? put_parameter(at, pen, 7) : at;
    pen->style.attributes = cell->attributes & PEN_ATTRIBUTES;
    return at;
}

/* All the changes in one sequence, which terminfo's strings cannot give. */
static inline char *put_changes(char *at, Pen *pen, const Cell *cell)
{
    at = open_sequence(at);
    if ((cell->attributes & PEN_ATTRIBUTES) != pen->style.attributes || pen->resets) {
        at = put_attributes(at, pen, cell);
    }
    if (cell->foreground != pen->style.foreground && cell_has_ink(cell)) {
        pen->style.foreground = cell->foreground;
        at = put_color(at, pen, FOREGROUND, cell->foreground);
    }
    if (cell->background != pen->style.background) {
        pen->style.background = cell->background;
        at = put_color(at, pen, BACKGROUND, cell->background);
    }
    at[-1] = 'm';
    return at;
}

static void add_standard_color(const Pen *pen, Plane plane, CellColor color, Buffer *out)
{
    char sequence[LONGEST_CELL];
    char *end = put_color(open_sequence(sequence), pen, plane, color);
    end[-1] = 'm';
    buffer_add(out, sequence, (size_t)(end - sequence));
}

static void add_terminfo_color(const Pen *pen, Plane plane, CellColor color, Buffer *out)
{
    const Terminfo *terminfo = pen->terminfo;
    if ((color & CELL_COLOR_KIND) == CELL_COLOR_RGB) {
        add_standard_color(pen, plane, color, out);
    } else if (color != CELL_COLOR_DEFAULT) {
        terminfo_expand(out, plane == FOREGROUND ? terminfo->foreground : terminfo->background,
                        (uint8_t)color, 0);
    }
}

static void add_terminfo_style(Pen *pen, const Cell *cell, Buffer *out)
{
    pen_lift(pen, out);
    pen->style.foreground = cell->foreground;
    pen->style.background = cell->background;
    pen->style.attributes = cell->attributes & PEN_ATTRIBUTES;
    buffer_add_text(out, (cell->attributes & CELL_BOLD) != 0 ? pen->terminfo->bold : "");
    buffer_add_text(out, (cell->attributes & CELL_REVERSE) != 0 ? pen->terminfo->reverse : "");
    add_terminfo_color(pen, FOREGROUND, cell->foreground, out);
    add_terminfo_color(pen, BACKGROUND, cell->background, out);
}

/* Whether the entry's strings give the very bytes that put_changes does. */
static bool is_standard(const Pen *pen)
{
    static const uint8_t ONE_OF_EACH_FORM[] = {1, 9, 200};
    Buffer theirs = {0};
    Buffer ours = {0};
    for (size_t i = 0; i < 2 * COUNT_OF(ONE_OF_EACH_FORM); i++) {
        const Plane plane = i % 2 == 0 ? FOREGROUND : BACKGROUND;
        const CellColor color = CELL_COLOR_INDEXED | ONE_OF_EACH_FORM[i / 2];
        add_terminfo_color(pen, plane, color, &theirs);
        add_standard_color(pen, plane, color, &ours);
    }
    const bool same = !theirs.failed && !ours.failed && theirs.length == ours.length &&
                      memcmp(theirs.bytes, ours.bytes, ours.length) == 0;
    buffer_free(&theirs);
    buffer_free(&ours);
    return same && strcmp(pen->terminfo->bold, "\033[1m") == 0 &&
           strcmp(pen->terminfo->reverse, "\033[7m") == 0;
}

static uint8_t digit_count(uint8_t value)
{
    return (uint8_t)(1 + (value >= 10) + (value >= 100));
}

void pen_init(Pen *pen, const Terminfo *terminfo)
{
    *pen = (Pen){.terminfo = terminfo};
    for (unsigned value = 0; value < COUNT_OF(pen->decimals); value++) {
        ByteText *decimal = &pen->decimals[value];
        decimal->length = digit_count((uint8_t)value);
        for (unsigned place = decimal->length, rest = value; place > 0; place--, rest /= 10) {
            decimal->digits[place - 1] = (char)('0' + rest % 10);
        }
    }
    if (terminfo != NULL && is_standard(pen)) {
        pen->terminfo = NULL;
    }
}

void pen_write(Pen *pen, const Cell *cell, Buffer *out)
{
    if (pen->terminfo != NULL && !pen_suits(pen, cell)) {
        add_terminfo_style(pen, cell, out);
    }
    if (out->capacity - out->length < LONGEST_CELL && buffer_room(out, LONGEST_CELL) == NULL) {
        return;
    }
    char *at = out->bytes + out->length;
    if (!pen_suits(pen, cell)) {
        at = put_changes(at, pen, cell);
    }
    at += text_encode(cell->glyph, at);
    out->length = (size_t)(at - out->bytes);
}

void pen_lift(Pen *pen, Buffer *out)
{
    if (pen->style.foreground != CELL_COLOR_DEFAULT ||
        pen->style.background != CELL_COLOR_DEFAULT || pen->style.attributes != 0) {
        buffer_add_text(out, pen->terminfo != NULL ? pen->terminfo->plain : "\033[0m");
        pen->style = (PenStyle){0};
    }
}

size_t pen_color_cost(CellColor color)
{
    if ((color & CELL_COLOR_KIND) == CELL_COLOR_RGB) {
        return strlen("38;2;;;;") + digit_count((uint8_t)(color >> 16)) +
               digit_count((uint8_t)(color >> 8)) + digit_count((uint8_t)color);
    }
    const uint8_t index = (uint8_t)color;
    return index < 16 ? strlen("39;") : strlen("38;5;;") + digit_count(index);
}
