#include "app/option_table.h"

#include "app/option_values.h"
#include "base/memory.h"

const char *const SHADE_NAMES[] = {"lit", "depth", "flat", "normal", "unlit", NULL};
const char *const STYLE_NAMES[] = {"solid", "edges", "wire", "hidden", "points", NULL};
const char *const CULL_NAMES[] = {"none", "back", "front", NULL};
const char *const GLYPH_NAMES[] = {"auto",    "ascii", "half",  "blocks", "braille",
                                   "sextant", "sixel", "kitty", NULL};
const char *const COLOR_NAMES[] = {"auto", "none", "16", "256", "truecolor", NULL};
const char *const BACKGROUND_NAMES[] = {"auto", "dark", "light", NULL};
static const char *const SHELL_NAMES[] = {"bash", "zsh", "fish", NULL};

/* Products of a few such numbers are still finite. */
#define HUGE_NUMBER 1e40

#define FIELD(member) .field = offsetof(Options, member)
#define RANGE(low, high) .least = (low), .most = (high)
#define SWITCH(member) .read = option_read_switch, FIELD(member)
#define CONSTANT(member, constant) .read = option_read_constant, FIELD(member), .value = (constant)
#define WORD(member, names) .read = option_read_word, FIELD(member), .words = (names)
#define COUNT(member, high) .read = option_read_count, FIELD(member), RANGE(1, high)
#define BOUNDED(member, low, high) .read = option_read_numbers, FIELD(member), RANGE(low, high)
#define NUMBERS(member) BOUNDED(member, -HUGE_NUMBER, HUGE_NUMBER)

/* clang-format off */
const Option OPTIONS[] = {
    {.heading = "Camera",
     .name = "view", "NAME", "a classical view, framed to fit", WORD(viewpoint.name, VIEW_NAMES)},
    {.name = "azimuth", "A", "degrees round from the front, to the right",
     NUMBERS(viewpoint.bearing.azimuth)},
    {.name = "elevation", "A", "degrees above the horizon", NUMBERS(viewpoint.bearing.elevation)},
    {.name = "roll", "A", "degrees about the line of sight", NUMBERS(viewpoint.roll)},
    {.name = "zoom", "FACTOR", "enlarge the model", BOUNDED(viewpoint.zoom, 1e-3, 1e6)},
    {.name = "eye", "X,Y,Z", "where the camera is", NUMBERS(viewpoint.eye)},
    {.name = "look", "X,Y,Z", "the point that it looks at", NUMBERS(viewpoint.look)},
    {.name = "up", "X,Y,Z", "the up direction, or an axis", .words = AXIS_NAMES,
     .read = option_read_up, FIELD(viewpoint.up), RANGE(-HUGE_NUMBER, HUGE_NUMBER)},

    {.heading = "Projection",
     .name = "perspective", NULL, "distant things are smaller (the default)",
     CONSTANT(viewpoint.projection, PROJECTION_PERSPECTIVE)},
    {.name = "ortho", NULL, "parallel lines stay parallel",
     CONSTANT(viewpoint.projection, PROJECTION_PARALLEL)},
    {.name = "fov", "A", "vertical field of view in degrees (30)",
     BOUNDED(viewpoint.fov, 1e-9, 179.9)},
    {.name = "near", "N", "distance of the near plane (hugs the model)",
     NUMBERS(viewpoint.planes.near)},
    {.name = "far", "F", "distance of the far plane (hugs the model)",
     NUMBERS(viewpoint.planes.far)},
    {.name = "window", "L,R,B,T", "the window of glFrustum or glOrtho", NUMBERS(viewpoint.window)},
    {.name = "oblique", "ANGLE,SCALE", "direction and scale of receding lines",
     BOUNDED(viewpoint.oblique, -1e4, 1e4)},

    {.heading = "Model",
     .name = "scale", "X,Y,Z", "stretch it; a negative factor mirrors", BOUNDED(scale, -1e12, 1e12)},
    {.name = "rotate", "X,Y,Z", "turn it about x, then y, then z", NUMBERS(rotation)},
    {.name = "cut", "A,B,C,D", "keep only Ax + By + Cz + D >= 0", NUMBERS(cut)},

    {.heading = "Picture",
     .name = "shade", "MODE", "how surfaces are coloured", WORD(appearance.shade, SHADE_NAMES)},
    {.name = "style", "STYLE", "what is drawn", WORD(appearance.style, STYLE_NAMES)},
    {.name = "cull", "SIDE", "faces to leave out", WORD(appearance.cull, CULL_NAMES)},
    {.name = "axes", NULL, "draw the axes", SWITCH(appearance.axes)},
    {.name = "grid", NULL, "draw a grid on the ground", SWITCH(appearance.grid)},
    {.name = "glyphs", "SET", "what it is drawn with", WORD(appearance.glyphs, GLYPH_NAMES)},
    {.name = "color", "DEPTH", "how many colours", WORD(appearance.colors, COLOR_NAMES)},
    {.name = "background", "COLOR", "#RRGGBB to paint one, or the kind that is there",
     .words = BACKGROUND_NAMES, .read = option_read_background},
    {.name = "ramp", "CHARS", "the tones of ASCII, least ink first", .read = option_read_ramp},
    {.name = "cell-aspect", "H/W", "shape of a cell (the terminal's, or 2)",
     .read = option_read_cell_aspect, RANGE(0.1, 10)},

    {.heading = "Viewer",
     .name = "spin", "DEG/S", "start turning (30 degrees a second)", .optional = true,
     .read = option_read_spin, FIELD(spin_rate), RANGE(-3600, 3600)},
    {.name = "fps", "N", "most frames a second (60)", BOUNDED(fps, 0.1, 1000)},
    {.name = "watch", NULL, "reload the file when it changes", SWITCH(watch)},
    {.name = "inspect", NULL, "show the camera, matrices and pseudodepth", SWITCH(inspect)},
    {.name = "no-status", NULL, "hide the status line", SWITCH(no_status)},
    {.name = "no-mouse", NULL, "leave the mouse to the terminal", SWITCH(no_mouse)},
    {.name = "bandwidth", "KBIT/S", "most that is sent to the terminal", BOUNDED(bandwidth, 1, 1e9)},
    {.name = "threads", "N", "cores to use (all)", COUNT(threads, 1024)},

    {.heading = "Instead of the viewer",
     .name = "print", NULL, "write one frame to standard output", .task = TASK_PRINT},
    {.name = "output", "FILE", "save it as .txt, .ans, .png, or .pfm (the z-buffer)",
     .task = TASK_OUTPUT, .read = option_read_output},
    {.name = "size", "WxH", "in cells, or in pixels for .png and .pfm", .read = option_read_size},
    {.name = "info", NULL, "print counts, bounds, area and volume", .task = TASK_INFO},
    {.name = "explain", "X,Y,Z", "follow one point through the pipeline", .task = TASK_EXPLAIN,
     NUMBERS(explained)},
    {.name = "bench", "N", "time this many moving frames", .task = TASK_BENCH,
     COUNT(bench_frames, 1000000)},
    {.name = "json", NULL, "print any of the last three as JSON", SWITCH(json)},
    {.name = "completion", "SHELL", "print completions", .task = TASK_COMPLETION,
     WORD(shell, SHELL_NAMES)},
    {.name = "help", NULL, "print this text", .task = TASK_HELP},
    {.name = "version", NULL, "print the version", .task = TASK_VERSION},
};
/* clang-format on */

const size_t OPTION_COUNT = COUNT_OF(OPTIONS);
