#include "support/replay.h"

#include "cells/palette.h"

#include <string.h>

VTerm *replay_open(size_t columns, size_t rows)
{
    static const char NEW_LINE_MODE[] = "\033[20h";
    VTerm *vterm = vterm_new((int)rows, (int)columns);
    vterm_set_utf8(vterm, 1);
    vterm_screen_enable_altscreen(vterm_obtain_screen(vterm), 1);
    vterm_screen_reset(vterm_obtain_screen(vterm), 1);
    vterm_input_write(vterm, NEW_LINE_MODE, strlen(NEW_LINE_MODE));
    return vterm;
}

static CellColor color_of(VTermColor color)
{
    if ((color.type & VTERM_COLOR_DEFAULT_MASK) != 0) {
        return CELL_COLOR_DEFAULT;
    }
    return VTERM_COLOR_IS_INDEXED(&color)
               ? CELL_COLOR_INDEXED | color.indexed.idx
               : cell_color_rgb((Rgba){color.rgb.red, color.rgb.green, color.rgb.blue, 255});
}

static Cell as_seen(Cell cell)
{
    cell.attributes &= CELL_BOLD | CELL_REVERSE;
    if (cell.glyph == GLYPH_CONTINUATION) {
        return (Cell){GLYPH_CONTINUATION, 0, 0, 0};
    }
    if (cell.glyph == ' ' && (cell.attributes & CELL_REVERSE) == 0) {
        return (Cell){.glyph = ' ', .background = cell.background};
    }
    return cell;
}

Cell replay_cell(VTerm *vterm, size_t column, size_t row)
{
    VTermScreenCell cell = {0};
    vterm_screen_get_cell(vterm_obtain_screen(vterm), (VTermPos){(int)row, (int)column}, &cell);
    const uint32_t glyph = cell.chars[0];
    return as_seen((Cell){
        .glyph = glyph == 0            ? ' '
                 : glyph == UINT32_MAX ? GLYPH_CONTINUATION
                                       : glyph,
        .foreground = color_of(cell.fg),
        .background = color_of(cell.bg),
        .attributes = (cell.attrs.bold ? CELL_BOLD : 0) | (cell.attrs.reverse ? CELL_REVERSE : 0),
    });
}

bool replay_shows(VTerm *vterm, size_t column, size_t row, Cell cell)
{
    const Cell shown = replay_cell(vterm, column, row);
    const Cell wanted = as_seen(cell);
    return memcmp(&shown, &wanted, sizeof shown) == 0;
}
