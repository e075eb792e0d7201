#include "app/flags.h"

#include "base/scalar.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* Far finer than the floats that vertices are drawn in. */
enum { DIGITS = 10 };

typedef struct {
    char *text;
    size_t size;
} Words;

static void add_flag(Words words, const char *name, const char *value)
{
    text_append(words.text, words.size, "%s--%s%s%s", words.text[0] != '\0' ? " " : "", name,
                value != NULL ? " " : "", value != NULL ? value : "");
}

/* Writes the numbers to DIGITS places of `scale`, and leaves in them what will be read back. */
static void add_numbers(Words words, const char *name, double *numbers, size_t count, double scale)
{
    char value[128] = "";
    for (size_t i = 0; i < count; i++) {
        const double digits = DIGITS + floor(log10(fabs(numbers[i]))) - floor(log10(scale));
        text_append(value, sizeof value, "%s", i > 0 ? "," : "");
        const char *start = value + strlen(value);
        text_append(value, sizeof value, "%.*g", (int)clamp(digits, 1, 17),
                    digits >= 1 ? numbers[i] : 0);
        numbers[i] = strtod(start, NULL);
    }
    add_flag(words, name, value);
}

static void add_number(Words words, const char *name, double number, double scale)
{
    add_numbers(words, name, &number, 1, scale);
}

static Vec3 add_vector(Words words, const char *name, Vec3 v, double scale)
{
    double numbers[] = {v.x, v.y, v.z};
    add_numbers(words, name, numbers, 3, scale);
    return (Vec3){numbers[0], numbers[1], numbers[2]};
}

static Vec3 add_up(Words words, const Viewer *viewer)
{
    const Vec3 up = viewer->compass.up;
    const size_t axis = axis_nearest(up);
    if (vec3_length(vec3_sub(up, axis_direction(axis))) > 0) {
        return add_vector(words, "up", up, 1);
    }
    add_flag(words, "up", AXIS_NAMES[axis]);
    return up;
}

static void add_camera(Words words, const Viewer *viewer)
{
    const Camera *camera = &viewer->view.camera;
    const double scale =
        camera->distance * fmin(1, 10 * tan(radians(lens_fov(&viewer->view.lens)) / 2));
    const Vec3 eye = add_vector(words, "eye", camera->eye, scale);
    const Vec3 look = add_vector(words, "look", camera_look(camera), scale);
    const Camera upright = camera_look_at(eye, look, add_up(words, viewer));
    const double roll =
        degrees(atan2(vec3_dot(camera->u, upright.v), vec3_dot(camera->u, upright.u)));
    if (fabs(roll) > 1e-7) {
        add_number(words, "roll", roll, 100);
    }
}

static void add_lens(Words words, const View *view)
{
    const Lens *lens = &view->lens;
    const bool parallel = lens_is_parallel(lens);
    if (lens_is_oblique(lens)) {
        double oblique[] = {degrees(atan2(lens->shear_y, lens->shear_x)),
                            hypot(lens->shear_x, lens->shear_y)};
        add_numbers(words, "oblique", oblique, 2, 1);
    } else if (parallel) {
        add_flag(words, "ortho", NULL);
    }
    const double planes[] = {lens->planes.near, lens->planes.far};
    for (size_t i = 0; i < 2; i++) {
        if (parallel ? !isnan(planes[i]) : planes[i] > 0) {
            add_number(words, i == 0 ? "near" : "far", planes[i], fabs(planes[i]) + 1e-300);
        }
    }
}

static void add_window(Words words, const View *view, double aspect)
{
    const Lens *lens = &view->lens;
    if (lens->aspect == 0 && lens->shift_x == 0 && lens->shift_y == 0) {
        add_number(words, "fov", lens_fov(lens), lens_fov(lens));
        return;
    }
    const double near = lens->planes.near > 0 ? lens->planes.near : 1;
    const ViewWindow window =
        lens_window(lens, aspect, lens_is_parallel(lens) ? view->camera.distance : near);
    double sides[] = {window.left, window.right, window.bottom, window.top};
    add_numbers(words, "window", sides, 4, window.top - window.bottom);
}

static void add_model(Words words, const Viewer *viewer)
{
    const Vec3 scale = viewer->options->scale;
    if (scale.x != 1 || scale.y != 1 || scale.z != 1) {
        add_vector(words, "scale", scale, fmin(fabs(scale.x), fmin(fabs(scale.y), fabs(scale.z))));
    }
    if (vec3_length(viewer->options->rotation) > 0) {
        add_vector(words, "rotate", viewer->options->rotation, 1);
    }
    if (viewer->cutting) {
        const Vec4 cut = viewer->cut;
        double plane[] = {cut.x, cut.y, cut.z, cut.w};
        add_numbers(words, "cut", plane, 4,
                    vec3_length(vec4_xyz(cut)) * fmin(1, viewer->subject.radius));
    }
}

/* In single quotes, where only a quote itself is special. */
static void add_quoted(Words words, const char *name, const char *value)
{
    add_flag(words, name, "'");
    for (; *value != '\0'; value++) {
        text_append(words.text, words.size, *value == '\'' ? "'\\'%c" : "%c", *value);
    }
    text_append(words.text, words.size, "'");
}

static void add_appearance(Words words, const Appearance *appearance)
{
    const bool painted = appearance->background == BACKGROUND_PAINTED;
    const struct {
        const char *name;
        const char *const *values;
        int value; /* the default is 0 */
    } choices[] = {
        {"shade", SHADE_NAMES, (int)appearance->shade},
        {"style", STYLE_NAMES, (int)appearance->style},
        {"cull", CULL_NAMES, (int)appearance->cull},
        {"glyphs", GLYPH_NAMES, (int)appearance->glyphs},
        {"color", COLOR_NAMES, (int)appearance->colors},
        {"background", BACKGROUND_NAMES, painted ? 0 : (int)appearance->background},
    };
    for (size_t i = 0; i < sizeof choices / sizeof choices[0]; i++) {
        if (choices[i].value != 0) {
            add_flag(words, choices[i].name, choices[i].values[choices[i].value]);
        }
    }
    if (painted) {
        const Rgba color = appearance->background_color;
        text_append(words.text, words.size, " --background=#%02x%02x%02x", color.r, color.g,
                    color.b);
    }
    if (appearance->axes) {
        add_flag(words, "axes", NULL);
    }
    if (appearance->grid) {
        add_flag(words, "grid", NULL);
    }
    if (appearance->cell_aspect > 0) {
        add_number(words, "cell-aspect", appearance->cell_aspect, 1);
    }
    if (appearance->ramp != NULL) {
        add_quoted(words, "ramp", appearance->ramp);
    }
}

void flags_describe(const Viewer *viewer, char *text, size_t size)
{
    const Words words = {text, size};
    text[0] = '\0';
    if (viewer_shows_sheet(viewer)) {
        add_flag(words, "view", VIEW_NAMES[VIEW_SHEET]);
        add_up(words, viewer);
    } else {
        add_camera(words, viewer);
        add_lens(words, &viewer->view);
        add_window(words, &viewer->view, viewer_aspect(viewer));
    }
    add_model(words, viewer);
    add_appearance(words, &viewer->appearance);
    if (viewer->inspecting) {
        add_flag(words, "inspect", NULL);
    }
}
