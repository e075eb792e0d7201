#include "app/status.h"

#include "app/layout.h"
#include "base/scalar.h"
#include "base/text.h"

#include <string.h>

/* In the order in which they are shown. */
typedef enum { NAME, COUNT, PROJECTION, MODES, EYE, NOTICE, HELP, FIELDS } Field;

enum { GAP = 2, LEAST_NAME = 16 };

typedef struct {
    char of[FIELDS][ERROR_TEXT_SIZE];
} Fields;

#define SET(field, ...) text_format(fields->of[field], ERROR_TEXT_SIZE, __VA_ARGS__)
#define ADD(field, ...) text_append(fields->of[field], ERROR_TEXT_SIZE, __VA_ARGS__)

static void describe_model(Fields *fields, const Viewer *viewer)
{
    const Model *model = viewer->subject.model;
    const Mesh *mesh = &model->mesh;
    SET(NAME, "%s", strcmp(model->path, "-") == 0 ? "standard input" : text_base_name(model->path));
    if (viewer->options->file_count > 1) {
        ADD(NAME, " (%zu/%zu)", viewer->file_index + 1, viewer->options->file_count);
    }
    const bool surface = mesh->triangle_count > 0;
    const bool lines = mesh->line_count > 0;
    const size_t count = surface ? mesh->triangle_count
                         : lines ? mesh->line_count
                                 : mesh->point_count;
    SET(COUNT, "%zu %s%s", count,
        surface ? "triangle"
        : lines ? "line"
                : "point",
        count == 1 ? "" : "s");
}

static void describe_view(Fields *fields, const Viewer *viewer)
{
    const Lens *lens = &viewer->view.lens;
    const char *parallel = lens_is_oblique(lens) ? "oblique" : "orthographic";
    SET(PROJECTION, "%s", lens_is_parallel(lens) ? parallel : "perspective");
    const NamedView name = viewer->framed ? viewer->viewpoint.name : VIEW_NONE;
    if (name != VIEW_NONE && (name != VIEW_SHEET || viewer_shows_sheet(viewer))) {
        ADD(PROJECTION, " %s", VIEW_NAMES[name]);
    }
    const bool modes[] = {viewer->flying, viewer_spins(viewer), viewer->cutting};
    static const char *const names[] = {"fly", "spin", "cut"};
    for (size_t i = 0; i < 3; i++) {
        if (modes[i]) {
            ADD(MODES, "%s%s", fields->of[MODES][0] != '\0' ? " " : "", names[i]);
        }
    }
    /* Decimals enough to show a step. Adding 0 turns the -0 of rounding into 0. */
    const int decimals = (int)clamp(2 - floor(log10(viewer->subject.radius * 3)), 0, 12);
    const double unit = pow(10, -decimals);
    const Vec3 eye = viewer->view.camera.eye;
    SET(EYE, "eye %.*f,%.*f,%.*f", decimals, round(eye.x / unit) * unit + 0.0, decimals,
        round(eye.y / unit) * unit + 0.0, decimals, round(eye.z / unit) * unit + 0.0);
}

/* The key that leads on, where the user might not know. */
static const char *hint(const Viewer *viewer, bool is_blank)
{
    if (viewer->observing != OBSERVE_NOT) {
        return viewer->observing == OBSERVE_CUBE ? "o: return" : "o: warp it into a cube";
    }
    return is_blank ? "nothing in view: try r or 9" : "";
}

static size_t total_width(const Fields *fields)
{
    size_t width = 0;
    for (size_t field = 0; field < FIELDS; field++) {
        width += fields->of[field][0] != '\0' ? grid_text_width(fields->of[field]) + GAP : 0;
    }
    return width;
}

/* Takes characters off the front of a field, down to `least` columns, while the line is too long.
 */
static void shorten(Fields *fields, Field field, size_t least, size_t columns)
{
    char *text = fields->of[field];
    const size_t width = grid_text_width(text);
    const size_t total = total_width(fields);
    if (total <= columns || width <= least) {
        return;
    }
    const size_t wanted = width - size_min(total - columns, width - least);
    const char *rest = text;
    while (*rest != '\0' && grid_text_width(rest) + 2 > wanted) {
        text_decode(&rest);
    }
    char shorter[ERROR_TEXT_SIZE];
    text_format(shorter, sizeof shorter, "..%s", rest);
    SET(field, "%s", shorter);
}

static void make_room(Fields *fields, size_t columns)
{
    static const Field least_needed_first[] = {EYE, COUNT, MODES, PROJECTION, NAME, HELP};
    shorten(fields, NAME, LEAST_NAME, columns);
    for (size_t i = 0; i < FIELDS - 1 && total_width(fields) > columns; i++) {
        fields->of[least_needed_first[i]][0] = '\0';
    }
    /* A message starts with its file's path, which is the part that can be spared. */
    const char *cause = strstr(fields->of[NOTICE], ": ");
    if (cause != NULL) {
        shorten(fields, NOTICE, grid_text_width(cause) + LEAST_NAME, columns);
    }
}

void status_draw(Grid *grid, const Viewer *viewer, bool is_blank)
{
    Fields line = {0};
    Fields *fields = &line;
    const Cell style = {.glyph = ' ', .attributes = CELL_REVERSE | CELL_TEXT};
    const size_t row = grid->rows - 1;
    SET(NOTICE, "%s", viewer->notice.text);
    if (layout_of(viewer).status.rows > 0) {
        describe_model(fields, viewer);
        describe_view(fields, viewer);
        if (viewer->notice.text[0] == '\0') {
            SET(NOTICE, "%s", hint(viewer, is_blank));
        }
        SET(HELP, "? help");
        grid_fill(grid, (Region){0, row, grid->columns, 1}, style);
    }
    make_room(fields, grid->columns);

    size_t column = 1;
    for (size_t field = 0; field < FIELDS; field++) {
        const char *text = fields->of[field];
        if (text[0] != '\0') {
            column = field == HELP ? grid->columns - 1 - strlen(text) : column;
            Cell ink = style;
            ink.attributes |= field == NOTICE ? CELL_BOLD : 0;
            column += grid_write(grid, (Region){column, row, grid->columns, 1}, ink, text) + GAP;
        }
    }
}
