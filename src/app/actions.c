#include "app/actions.h"

#include "app/flags.h"
#include "app/guides.h"
#include "app/help.h"
#include "app/medium.h"
#include "app/navigate.h"
#include "base/memory.h"
#include "base/scalar.h"

static const double TURN_STEP = 5; /* degrees */
static const double PAN_STEP = 0.05;
static const double ZOOM_STEP = 1.12;
static const double CUT_STEP = 0.03; /* radii */

/* Keys that come in fours are listed left, down, up, right. */
static const struct {
    double x, y;
} ARROWS[] = {{-1, 0}, {0, -1}, {0, 1}, {1, 0}};

/* Keys that come in pairs are listed less, more. */
static double sign_of(size_t which)
{
    return which == 0 ? -1 : 1;
}

static void orbit(Viewer *viewer, size_t which)
{
    navigate_orbit(viewer, ARROWS[which % 4].x * TURN_STEP, ARROWS[which % 4].y * TURN_STEP);
}

static void pan(Viewer *viewer, size_t which)
{
    navigate_pan(viewer, ARROWS[which % 4].x * PAN_STEP, ARROWS[which % 4].y * PAN_STEP);
}

static void zoom(Viewer *viewer, size_t which)
{
    navigate_zoom(viewer, pow(ZOOM_STEP, sign_of(which)));
}

static void walk(Viewer *viewer, size_t which)
{
    navigate_walk(viewer, (Vec3){ARROWS[which].x, 0, -ARROWS[which].y});
}

static void fly(Viewer *viewer, size_t which)
{
    (void)which;
    viewer->flying = !viewer->flying;
    viewer_notify(viewer, "%s", viewer->flying ? "arrows turn, w a s d move" : "arrows orbit");
}

static void roll(Viewer *viewer, size_t which)
{
    navigate_roll(viewer, sign_of(which) * TURN_STEP);
}

static void spin(Viewer *viewer, size_t which)
{
    (void)which;
    viewer->spinning = !viewer->spinning;
}

static void reset(Viewer *viewer, size_t which)
{
    (void)which;
    viewer_begin_glide(viewer);
    viewer_reset(viewer);
}

static void switch_projection(Viewer *viewer, size_t which)
{
    (void)which;
    navigate_switch_projection(viewer);
}

static void widen(Viewer *viewer, size_t which)
{
    navigate_widen(viewer, sign_of(which) * TURN_STEP);
}

static void move_near(Viewer *viewer, size_t which)
{
    navigate_near(viewer, sign_of(which));
}

static void move_far(Viewer *viewer, size_t which)
{
    navigate_far(viewer, sign_of(which));
}

static void show_view(Viewer *viewer, NamedView name)
{
    const Viewpoint viewpoint = viewpoint_named(name, viewer->options->viewpoint.fov);
    viewer_begin_glide(viewer);
    viewer_go_to(viewer, &viewpoint);
}

static void pick_view(Viewer *viewer, size_t which)
{
    static const NamedView names[] = {VIEW_FRONT, VIEW_RIGHT, VIEW_TOP, VIEW_ISOMETRIC};
    show_view(viewer, names[which]);
}

static void next_view(Viewer *viewer, size_t which)
{
    const size_t count = VIEW_NONE;
    const size_t present = viewer->viewpoint.name;
    const size_t next = present + 1 < count ? present + 1 : 0;
    show_view(viewer, (NamedView)(which == 0 ? next : (present + count - 1) % count));
}

static void show_sheet(Viewer *viewer, size_t which)
{
    (void)which;
    const bool leaves = viewer_shows_sheet(viewer);
    viewer->observing = OBSERVE_NOT;
    if (leaves) {
        viewer_leave_sheet(viewer);
    } else {
        show_view(viewer, VIEW_SHEET);
    }
}

static void next_up_axis(Viewer *viewer, size_t which)
{
    (void)which;
    /* y, z, x, then the same downwards. */
    const Vec3 up = viewer->compass.up;
    const size_t present = axis_nearest(up);
    const size_t next = (present + 1) % 3 + ((present % 3 == 0) != (present >= 3) ? 3 : 0);
    viewer_set_up(viewer, axis_direction(next));
    viewer_notify(viewer, "up: %s", AXIS_NAMES[next]);
    show_view(viewer, viewer->framed ? viewer->viewpoint.name : VIEW_NONE);
}

/* Without a plane of the user's, the cut takes away the half that faces the eye. */
static void switch_cut(Viewer *viewer, size_t which)
{
    (void)which;
    viewer->cutting = !viewer->cutting;
    if (viewer->cutting && isnan(viewer->options->cut.x)) {
        const Vec3 away = axis_direction(axis_nearest(vec3_scale(viewer->view.camera.n, -1)));
        const double offset = -vec3_dot(away, box_center(viewer->subject.bounds));
        viewer->cut = (Vec4){away.x, away.y, away.z, offset};
    }
    viewer_notify(viewer, "%s", viewer->cutting ? "< and > slide it" : "cut: off");
}

static void slide_cut(Viewer *viewer, size_t which)
{
    if (!viewer->cutting) {
        switch_cut(viewer, 0);
        return;
    }
    Vec4 *cut = &viewer->cut;
    const double unit = vec3_length(vec4_xyz(*cut)) * viewer->subject.radius;
    const double middle = -vec3_dot(vec4_xyz(*cut), box_center(viewer->subject.bounds));
    cut->w = clamp(cut->w - sign_of(which) * CUT_STEP * unit, middle - unit, middle + unit);
    viewer_notify(viewer, "plane %.4g,%.4g,%.4g,%.6g", cut->x, cut->y, cut->z, cut->w);
}

/* The value after `present`, which is announced. */
static int cycle(Viewer *viewer, const char *what, const char *const *names, int present)
{
    const int next = names[present + 1] != NULL ? present + 1 : 0;
    viewer_notify(viewer, "%s: %s", what, names[next]);
    return next;
}

static void next_shade(Viewer *viewer, size_t which)
{
    (void)which;
    Shade *shade = &viewer->appearance.shade;
    *shade = (Shade)cycle(viewer, "shade", SHADE_NAMES, (int)*shade);
}

static void next_style(Viewer *viewer, size_t which)
{
    (void)which;
    Style *style = &viewer->appearance.style;
    *style = (Style)cycle(viewer, "style", STYLE_NAMES, (int)*style);
}

static void next_cull(Viewer *viewer, size_t which)
{
    (void)which;
    Cull *cull = &viewer->appearance.cull;
    *cull = (Cull)cycle(viewer, "cull", CULL_NAMES, (int)*cull);
}

static void next_glyphs(Viewer *viewer, size_t which)
{
    (void)which;
    GlyphChoice glyphs = medium_choose(&viewer->appearance, &viewer->screen).glyphs;
    do {
        glyphs = (GlyphChoice)cycle(viewer, "glyphs", GLYPH_NAMES, (int)glyphs);
    } while (glyphs == USE_AUTO_GLYPHS || !medium_offers(&viewer->screen, glyphs));
    viewer->appearance.glyphs = glyphs;
}

/* Upwards first: a terminal often has more colours than can be told from here. */
static void next_colors(Viewer *viewer, size_t which)
{
    (void)which;
    const ColorDepth depth = medium_choose(&viewer->appearance, &viewer->screen).fit.colors;
    const char *const *names = COLOR_NAMES + USE_NO_COLORS; /* in ColorDepth's order */
    viewer->appearance.colors =
        (ColorChoice)(USE_NO_COLORS + cycle(viewer, "colour", names, (int)depth));
}

static void next_guides(Viewer *viewer, size_t which)
{
    (void)which;
    Appearance *appearance = &viewer->appearance;
    const bool had_grid = appearance->grid;
    appearance->grid = appearance->axes;
    appearance->axes = !had_grid;
    if (appearance->grid) {
        viewer_notify(viewer, "guides: %sgrid of %g", appearance->axes ? "axes and " : "",
                      guides_spacing(&viewer->subject));
    } else {
        viewer_notify(viewer, "guides: %s", appearance->axes ? "axes" : "none");
    }
}

static void inspect(Viewer *viewer, size_t which)
{
    (void)which;
    viewer->inspecting = !viewer->inspecting;
    viewer_reframe(viewer);
}

static void observe(Viewer *viewer, size_t which)
{
    (void)which;
    if (viewer->observing == OBSERVE_NOT) {
        /* From the side of the camera and a little above, where the frustum shows its length. */
        const Bearing camera = compass_bearing(&viewer->compass, &viewer->view.camera);
        viewer->observer_bearing = (Bearing){camera.azimuth - 62, 30};
        viewer->observing = OBSERVE_WORLD;
    } else if (viewer->observing == OBSERVE_WORLD) {
        viewer_begin_glide(viewer);
        viewer->observing = OBSERVE_CUBE;
    } else {
        viewer->glide.start = NAN;
        viewer->observing = OBSERVE_NOT;
    }
}

static void show_flags(Viewer *viewer, size_t which)
{
    (void)which;
    flags_describe(viewer, viewer->flags, sizeof viewer->flags);
    viewer->showing_flags = true;
}

static void switch_status(Viewer *viewer, size_t which)
{
    (void)which;
    viewer->status = !viewer->status;
    viewer_reframe(viewer);
}

static void turn_help_page(Viewer *viewer, size_t which)
{
    (void)which;
    viewer->help_page = viewer->help_page < help_page_count(viewer) ? viewer->help_page + 1 : 0;
}

/* The topmost first; any key has closed the flags already. */
static void close_panel(Viewer *viewer, size_t which)
{
    if (viewer->help_page == 0 && viewer->inspecting) {
        inspect(viewer, which);
    }
    viewer->help_page = 0;
}

/* clang-format off */
const Action ACTIONS[] = {
    {{PRESS_LEFT, PRESS_DOWN, PRESS_UP, PRESS_RIGHT, 'h', 'j', 'k', 'l'},
                           "arrows hjkl", "orbit (or drag)",         .run = orbit},
    {{PRESS_SHIFT_LEFT, PRESS_SHIFT_DOWN, PRESS_SHIFT_UP, PRESS_SHIFT_RIGHT, 'H', 'J', 'K', 'L'},
                           "Shift-arrows HJKL", "pan (or right drag)", .run = pan},
    {{'-', '+', '='},      "+ = -",       "zoom (or wheel)",         .run = zoom},
    {{'a', 's', 'w', 'd'}, "w a s d",     "move the eye",            .run = walk},
    {{'f'},                "f",           "fly mode",                .run = fly},
    {{',', '.'},           ", .",         "roll",                    .run = roll},
    {{' '},                "Space",       "spin",                    .run = spin},
    {{'r'},                "r",           "reset the view",          .run = reset},
    {{'p', '5'},           "p 5",         "perspective or ortho",    .run = switch_projection},
    {{'(', ')'},           "( )",         "field of view",           .run = widen},
    {{'[', ']'},           "[ ]",         "near plane",              .run = move_near},
    {{'{', '}'},           "{ }",         "far plane",               .run = move_far},
    {{'1', '3', '7', '9'}, "1 3 7 9",     "front right top iso",     .run = pick_view},
    {{'v', 'V'},           "v V",         "every named view",        .run = next_view},
    {{'4'},                "4",           "sheet of four views",     .run = show_sheet},
    {{'u'},                "u",           "next up axis",            .run = next_up_axis},
    {{'C'},                "C",           "cut the model open",      .run = switch_cut},
    {{'<', '>'},           "< >",         "slide the cut",           .run = slide_cut},
    {{'m'},                "m",           "next shading",            .run = next_shade},
    {{'e'},                "e",           "next style (edges, wire)", .run = next_style},
    {{'g'},                "g",           "next glyphs",             .run = next_glyphs},
    {{'c'},                "c",           "next colour depth",       .run = next_colors},
    {{'b'},                "b",           "next culling",            .run = next_cull},
    {{'x'},                "x",           "axes and grid",           .run = next_guides},
    {{'i'},                "i",           "inspect the pipeline",    .run = inspect},
    {{'o'},                "o",           "observe the view volume", .run = observe},
    {{'y'},                "y",           "flags for this view",     .run = show_flags},
    {{'S'},                "S",           "save a picture",          .effect = EFFECT_SAVE},
    {{'n'},                "n",           "next file",               .effect = EFFECT_NEXT_FILE},
    {{'N'},                "N",           "previous file",           .effect = EFFECT_PREVIOUS_FILE},
    {{'R'},                "R",           "reload",                  .effect = EFFECT_RELOAD},
    {{PRESS_TAB},          "Tab",         "status line",             .run = switch_status},
    {{PRESS_CTRL_L},       "Ctrl-L",      "repaint",                 .effect = EFFECT_REPAINT},
    {{PRESS_CTRL_Z},       "Ctrl-Z",      "suspend",                 .effect = EFFECT_SUSPEND},
    {{'?'},                "?",           "this help",               .run = turn_help_page},
    {{PRESS_ESCAPE},       "Esc",         "close a panel",           .run = close_panel},
    {{'q', PRESS_CTRL_C, PRESS_CTRL_BACKSLASH},
                           "q",           "quit",                    .effect = EFFECT_QUIT},
};
/* clang-format on */

const size_t ACTION_COUNT = COUNT_OF(ACTIONS);

/* NULL if the key has no action; else `which` is its place among the action's keys. */
static const Action *find_action(Key key, size_t *which)
{
    for (const Action *action = ACTIONS; action < ACTIONS + ACTION_COUNT; action++) {
        for (*which = 0; action->keys[*which] != 0; ++*which) {
            if (action->keys[*which] == key) {
                return action;
            }
        }
    }
    return NULL;
}

Effect action_effect(Key key)
{
    size_t which = 0;
    const Action *action = find_action(key, &which);
    if (action == NULL) {
        return EFFECT_NONE;
    }
    return action->run != NULL ? EFFECT_DRAW : action->effect;
}

Effect action_press(Viewer *viewer, Key key)
{
    size_t which = 0;
    const Action *action = find_action(key, &which);
    if (action == NULL) {
        return EFFECT_NONE;
    }
    const bool closes_flags = viewer->showing_flags && key == PRESS_ESCAPE;
    viewer->notice.text[0] = '\0';
    viewer->showing_flags = false;
    if (action->run != NULL && !closes_flags) {
        action->run(viewer, which);
    }
    return action_effect(key);
}
