#include "app/flags_panel.h"

#include "base/scalar.h"

#include <string.h>

/* As many whole flags as fit the width, and at least one. */
static size_t line_length(const char *text, size_t width)
{
    if (strlen(text) <= width) {
        return strlen(text);
    }
    const char *end = strstr(text, " --");
    for (const char *next = end; next != NULL && (size_t)(next - text) <= width;
         next = strstr(next + 1, " --")) {
        end = next;
    }
    return end != NULL ? (size_t)(end - text) : strlen(text);
}

void flags_panel_draw(const Panel *body, const Viewer *viewer)
{
    static const char title[] = "Flags for this view, printed again on leaving";
    const size_t room = size_max(body->region.columns, PANEL_FRAME_COLUMNS) - PANEL_FRAME_COLUMNS;
    size_t columns = sizeof title;
    size_t rows = 0;
    for (const char *rest = viewer->flags; *rest != '\0'; rows++) {
        const size_t length = line_length(rest, room);
        columns = size_max(columns, length);
        rest += length + (rest[length] == ' ');
    }
    const Panel box = panel_open_box(body, columns, rows, title);
    const char *rest = viewer->flags;
    for (size_t row = 0; row < rows; row++) {
        const size_t length = line_length(rest, room);
        panel_print(&box, 0, row, INK_TEXT, "%.*s", (int)length, rest);
        rest += length + (rest[length] == ' ');
    }
}
