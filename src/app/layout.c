#include "app/layout.h"

#include "base/scalar.h"

enum { LEAST_PICTURE_COLUMNS = 24, LEAST_PICTURE_ROWS = 8, PLOT_ROWS = 8, TALL_PLOT_ROWS = 14 };

/* The inspector goes on the right, and its plot beneath it or, on a low screen, beneath the
 * picture. On a narrow screen it covers the picture. */
static void add_inspector(Layout *layout)
{
    const Region body = layout->body;
    if (body.columns < INSPECTOR_COLUMNS + LEAST_PICTURE_COLUMNS) {
        layout->inspector = body;
        return;
    }
    const size_t left = body.columns - INSPECTOR_COLUMNS;
    layout->picture.columns = left;
    layout->inspector = (Region){left, 0, INSPECTOR_COLUMNS, body.rows};
    if (body.rows > INSPECTOR_ROWS + PLOT_ROWS) {
        const size_t rows = size_min(body.rows - INSPECTOR_ROWS - 1, TALL_PLOT_ROWS);
        layout->plot = (Region){left + 2, INSPECTOR_ROWS + 1, INSPECTOR_COLUMNS - 2, rows};
    } else if (body.rows >= LEAST_PICTURE_ROWS + PLOT_ROWS) {
        layout->picture.rows -= PLOT_ROWS;
        layout->plot = (Region){0, layout->picture.rows, size_min(left, 60), PLOT_ROWS};
    }
}

Layout layout_of(const Viewer *viewer)
{
    const size_t columns = size_max(viewer->screen.columns, 1);
    const size_t rows = size_max(viewer->screen.rows, 1);
    const size_t status_rows = viewer->status && rows > 1 ? 1 : 0;
    Layout layout = {.screen = {0, 0, columns, rows},
                     .body = {0, 0, columns, rows - status_rows},
                     .status = {0, rows - 1, columns, status_rows}};
    layout.picture = layout.body;
    if (viewer->inspecting) {
        add_inspector(&layout);
    }
    if (!options_want_image(viewer->options)) {
        layout.picture.columns = size_min(layout.picture.columns, MOST_COLUMNS);
        layout.picture.rows = size_min(layout.picture.rows, MOST_ROWS);
    }
    return layout;
}
