#include "app/help.h"

#include "app/actions.h"
#include "app/layout.h"
#include "base/scalar.h"
#include "base/text.h"

#include <string.h>

enum { GAP = 2 };

typedef struct {
    size_t label, help; /* widths */
} Widths;

typedef struct {
    size_t columns, rows; /* of entries, on each page */
} Page;

static Widths widths_of(size_t first, size_t count)
{
    Widths widths = {0};
    for (size_t i = first; i < size_min(first + count, ACTION_COUNT); i++) {
        widths.label = size_max(widths.label, strlen(ACTIONS[i].label) + GAP);
        widths.help = size_max(widths.help, strlen(ACTIONS[i].help));
    }
    return widths;
}

static size_t page_width(Page page, size_t first)
{
    size_t width = 0;
    for (size_t column = 0; column < page.columns; column++) {
        const Widths widths = widths_of(first + column * page.rows, page.rows);
        width += (column > 0 ? GAP : 0) + widths.label + widths.help;
    }
    return width;
}

static Page page_for(Region body)
{
    const size_t room = size_max(body.rows, PANEL_FRAME_ROWS + 1) - PANEL_FRAME_ROWS;
    const Page two = {2, size_min(room, divide_up(ACTION_COUNT, 2))};
    const bool fits = page_width(two, 0) + PANEL_FRAME_COLUMNS <= body.columns;
    return fits ? two : (Page){1, size_min(room, ACTION_COUNT)};
}

size_t help_page_count(const Viewer *viewer)
{
    const Page page = page_for(layout_of(viewer).body);
    return divide_up(ACTION_COUNT, size_max(page.columns * page.rows, 1));
}

void help_draw(const Panel *body, const Viewer *viewer)
{
    const Page page = page_for(body->region);
    const size_t pages = help_page_count(viewer);
    const size_t number = size_min(viewer->help_page, pages);
    char title[32] = "Keys";
    if (pages > 1) {
        text_append(title, sizeof title, " %zu/%zu (? for more)", number, pages);
    }
    size_t first = (number - 1) * page.columns * page.rows;
    const Panel box =
        panel_open_box(body, size_max(page_width(page, first), strlen(title)), page.rows, title);
    for (size_t column = 0, left = 0; column < page.columns; column++, first += page.rows) {
        const Widths widths = widths_of(first, page.rows);
        for (size_t row = 0; row < page.rows && first + row < ACTION_COUNT; row++) {
            const Action *action = &ACTIONS[first + row];
            /* On a narrow screen the words matter more than their alignment. */
            const bool fits = left + widths.label + widths.help <= box.region.columns;
            const size_t indent = fits ? widths.label : strlen(action->label) + 1;
            panel_print(&box, left, row, INK_ACCENT, "%s", action->label);
            panel_print(&box, left + indent, row, INK_TEXT, "%s", action->help);
        }
        left += widths.label + widths.help + GAP;
    }
}
