#include "app/panel.h"

#include "base/scalar.h"
#include "base/text.h"

void panel_clear(const Panel *panel)
{
    grid_fill(panel->grid, panel->region, ink_cell(INK_TEXT, panel->fit));
}

void panel_print(const Panel *panel, size_t column, size_t row, Ink ink, const char *format, ...)
{
    const Region region = panel->region;
    if (column >= region.columns || row >= region.rows) {
        return;
    }
    char text[ERROR_TEXT_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_v(text, sizeof text, format, arguments);
    va_end(arguments);
    const Region line = {region.column + column, region.row + row, region.columns - column, 1};
    grid_write(panel->grid, line, ink_cell(ink, panel->fit), text);
}

static void draw_frame(const Panel *box)
{
    /* By row and column: first, between, last. */
    static const char *const plain[3][3] = {{"+", "-", "+"}, {"|", " ", "|"}, {"+", "-", "+"}};
    static const char *const drawn[3][3] = {{"┌", "─", "┐"}, {"│", " ", "│"}, {"└", "─", "┘"}};
    for (size_t row = 0; row < box->region.rows; row++) {
        for (size_t column = 0; column < box->region.columns; column++) {
            const int y = (row > 0) + (row + 1 == box->region.rows);
            const int x = (column > 0) + (column + 1 == box->region.columns);
            if (x != 1 || y != 1) {
                panel_print(box, column, row, INK_FAINT, "%s", (box->utf8 ? drawn : plain)[y][x]);
            }
        }
    }
}

Panel panel_open_box(const Panel *panel, size_t columns, size_t rows, const char *title)
{
    const Region room = panel->region;
    Panel box = *panel;
    box.region.columns = size_min(columns + PANEL_FRAME_COLUMNS, room.columns);
    box.region.rows = size_min(rows + PANEL_FRAME_ROWS, room.rows);
    box.region.column += (room.columns - box.region.columns) / 2;
    box.region.row += (room.rows - box.region.rows) / 2;
    panel_clear(&box);
    if (box.region.columns <= PANEL_FRAME_COLUMNS || box.region.rows <= PANEL_FRAME_ROWS) {
        return box;
    }
    draw_frame(&box);
    panel_print(&box, 1, 0, INK_TEXT, " %s ", title);
    box.region =
        (Region){box.region.column + PANEL_FRAME_COLUMNS / 2, box.region.row + 1,
                 box.region.columns - PANEL_FRAME_COLUMNS, box.region.rows - PANEL_FRAME_ROWS};
    return box;
}
