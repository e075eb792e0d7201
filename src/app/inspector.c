#include "app/inspector.h"

#include "app/guides.h"
#include "base/scalar.h"
#include "base/text.h"
#include "render/clip.h"

#include <string.h>

enum { LEFT = 2, NUMBER_SIZE = 32, VECTOR_WIDTH = 11, MATRIX_WIDTH = 9 };

typedef struct {
    char text[NUMBER_SIZE];
} Number;

/* As exact as fits in less than `width` columns. What is tiny beside `scale` is shown as 0. */
static Number number(double value, int width, double scale)
{
    Number shown = {""};
    value = fabs(value) < 3e-4 * scale ? 0 : value;
    const bool plain = value == 0 || fabs(value) >= 3e-4;
    for (int decimals = fabs(value) < 0.1 && value != 0 ? 4 : 3; plain && decimals >= 0;
         decimals--) {
        text_format(shown.text, sizeof shown.text, "%.*f", decimals, value);
        if (strlen(shown.text) < (size_t)width) {
            return shown;
        }
    }
    text_format(shown.text, sizeof shown.text, "%.1e", value);
    return shown;
}

static void print_vector(const Panel *panel, size_t row, const char *name, Vec3 v, double scale)
{
    panel_print(panel, LEFT, row, INK_ACCENT, "%s", name);
    const double parts[] = {v.x, v.y, v.z};
    for (size_t i = 0; i < 3; i++) {
        panel_print(panel, LEFT + 5 + i * VECTOR_WIDTH, row, INK_TEXT, "%*s", VECTOR_WIDTH,
                    number(parts[i], VECTOR_WIDTH, scale).text);
    }
}

/* `length` is the scale of the last column. */
static void print_matrix(const Panel *panel, size_t top, const char *title, const Mat4 *matrix,
                         double length)
{
    panel_print(panel, LEFT, top, INK_ACCENT, "%s", title);
    for (int row = 0; row < 4; row++) {
        for (size_t column = 0; column < 4; column++) {
            const double scale = mat4_gain(matrix, row) * (column < 3 ? 1 : length);
            panel_print(panel, LEFT + 2 + column * MATRIX_WIDTH, top + 1 + (size_t)row, INK_TEXT,
                        "%*s", MATRIX_WIDTH,
                        number(matrix->m[row][column], MATRIX_WIDTH, scale).text);
        }
    }
}

/* Two names with their values on one row. */
static void print_pair(const Panel *panel, size_t row, const char *const names[2],
                       const Number values[2])
{
    for (size_t i = 0; i < 2; i++) {
        panel_print(panel, LEFT + i * 20, row, INK_TEXT, "%18s", values[i].text);
        panel_print(panel, LEFT + i * 20, row, INK_ACCENT, "%s", names[i]);
    }
}

static void print_counts(const Panel *panel, size_t top, TriangleCounts counts)
{
    static const char *const names[] = {"accepted", "rejected", "clipped", "culled"};
    const size_t values[] = {counts.accepted, counts.rejected, counts.clipped, counts.culled};
    Number shown[4];
    for (size_t i = 0; i < 4; i++) {
        text_format(shown[i].text, sizeof shown[i].text, "%zu", values[i]);
    }
    panel_print(panel, LEFT, top, INK_FAINT, "triangles at the clipper:");
    print_pair(panel, top + 1, names, shown);
    print_pair(panel, top + 2, names + 2, shown + 2);
}

static void print_vanishing_points(const Panel *panel, size_t top, const Scene *scene)
{
    for (size_t axis = 0; axis < 3; axis++) {
        const VanishingPoint point = guides_vanishing_point(scene, axis);
        panel_print(panel, LEFT, top + axis, (Ink)(INK_X + axis), "(%s)", point.name);
        if (point.exists) {
            panel_print(panel, LEFT + 5, top + axis, INK_TEXT, "vanishes at NDC%9s%9s",
                        number(point.x, MATRIX_WIDTH, 1).text,
                        number(point.y, MATRIX_WIDTH, 1).text);
        } else {
            panel_print(panel, LEFT + 5, top + axis, INK_TEXT, "stays parallel");
        }
    }
}

void inspector_draw(const Panel *panel, const Viewer *viewer)
{
    const View view = viewer_view(viewer);
    const Camera *camera = &view.camera;
    const Scene scene = viewer_cell_scene(viewer);
    const DepthRange planes = view_planes(&view, viewer->subject.bounds);

    panel_clear(panel);
    for (size_t row = 0; row < panel->region.rows; row++) {
        panel_print(panel, 0, row, INK_FAINT, "%s", panel->utf8 ? "│" : "|");
    }
    print_vector(panel, 0, "eye", camera->eye, viewer->subject.radius);
    print_vector(panel, 1, "look", camera_look(camera), viewer->subject.radius);
    print_vector(panel, 2, "up", viewer->compass.up, 1);
    print_vector(panel, 3, "u", camera->u, 1);
    print_vector(panel, 4, "v", camera->v, 1);
    print_vector(panel, 5, "n", camera->n, 1);
    print_matrix(panel, 6, "view matrix: world to eye", &scene.view, viewer->subject.radius);
    print_matrix(panel, 11, "projection matrix: eye to clip", &scene.projection, 0);
    print_pair(
        panel, 16, (const char *const[]){"near  [ ]", "far  { }"},
        (Number[]){number(planes.near, MATRIX_WIDTH, 0), number(planes.far, MATRIX_WIDTH, 0)});
    print_counts(panel, 17, renderer_count(viewer->subject.model->renderer, &scene));
    print_vanishing_points(panel, 20, &scene);
}

static double pseudodepth(const Scene *scene, double distance)
{
    return clip_to_ndc(mat4_apply(&scene->projection, (Vec4){0, 0, -distance, 1})).z;
}

/* The distances that the model's box spans, as far as they lie between the planes. */
static DepthRange model_range(const Viewer *viewer, const Scene *scene, DepthRange planes)
{
    DepthRange range = {INFINITY, -INFINITY};
    for (unsigned corner = 0; corner < BOX_CORNERS; corner++) {
        const Vec3 eye = mat4_point(&scene->view, box_corner(viewer->subject.bounds, corner));
        const double distance = clamp(-eye.z, planes.near, planes.far);
        range = (DepthRange){fmin(range.near, distance), fmax(range.far, distance)};
    }
    return range;
}

/* The curve is dots, and where the model is, bold marks; three heights of each fit a row. */
static void plot_curve(const Panel *area, const Scene *scene, DepthRange planes, DepthRange model)
{
    const size_t columns = area->region.columns;
    const size_t rows = area->region.rows;
    for (size_t column = 0; column < columns; column++) {
        const double from = mix(planes.near, planes.far, (double)column / (double)columns);
        const double to = mix(planes.near, planes.far, (double)(column + 1) / (double)columns);
        const double down = (1 - pseudodepth(scene, (from + to) / 2)) / 2;
        const size_t third = (size_t)clamp(down * 3 * (double)rows, 0, 3 * (double)rows - 1);
        const bool on_model = to >= model.near && from <= model.far;
        panel_print(area, column, third / 3, on_model ? INK_ACCENT : INK_TEXT, "%c",
                    (on_model ? "\"=_" : "'-.")[third % 3]);
        panel_print(&(Panel){area->grid,
                             area->fit,
                             area->utf8,
                             {area->region.column, area->region.row + rows, columns, 1}},
                    column, 0, on_model ? INK_ACCENT : INK_FAINT, "%c", on_model ? '#' : '-');
    }
}

void inspector_plot(const Panel *panel, const Viewer *viewer)
{
    enum { AXIS = 3, TEXT_ROWS = 3 };
    const View view = viewer_view(viewer);
    const Scene scene = viewer_cell_scene(viewer);
    const DepthRange planes = view_planes(&view, viewer->subject.bounds);
    const DepthRange model = model_range(viewer, &scene, planes);
    const Region region = panel->region;
    Panel area = *panel;
    area.region = (Region){region.column + AXIS, region.row + 1, region.columns - AXIS - 1,
                           region.rows - TEXT_ROWS};

    panel_clear(panel);
    panel_print(panel, 0, 0, INK_TEXT, "pseudodepth");
    panel_print(panel, 12, 0, INK_ACCENT, "# model: %.3f to %.3f", pseudodepth(&scene, model.near),
                pseudodepth(&scene, model.far));
    for (size_t row = 1; row <= area.region.rows; row++) {
        panel_print(panel, 0, row, INK_FAINT, "%2s|",
                    row == 1                  ? "1"
                    : row == area.region.rows ? "-1"
                                              : "");
    }
    plot_curve(&area, &scene, planes, model);
    panel_print(panel, AXIS, region.rows - 1, INK_FAINT, "near%*s%*s", (int)area.region.columns / 2,
                "distance", (int)(area.region.columns - area.region.columns / 2) - 4, "far");
}
