/* What the command line asked for. */
#ifndef TTYMESH_APP_OPTIONS_H
#define TTYMESH_APP_OPTIONS_H

#include "base/error.h"
#include "geometry/viewpoint.h"
#include "render/scene.h"

/* Of a picture: its samples must fit the rasteriser, and memory. */
enum { MOST_COLUMNS = 1000, MOST_ROWS = 500, MOST_PIXELS_ACROSS = 8192 };

typedef enum { STATUS_DONE, STATUS_FAILED, STATUS_USAGE } Status; /* of the process */

typedef enum {
    TASK_SHOW, /* the viewer on a terminal, else one printed frame */
    TASK_PRINT,
    TASK_OUTPUT,
    TASK_INFO,
    TASK_EXPLAIN,
    TASK_BENCH,
    TASK_COMPLETION,
    TASK_HELP,
    TASK_VERSION,
} Task;

typedef enum {
    USE_AUTO_GLYPHS,
    USE_ASCII,
    USE_HALF,
    USE_BLOCKS,
    USE_BRAILLE,
    USE_SEXTANT,
    USE_SIXEL,
    USE_KITTY,
} GlyphChoice;

typedef enum { USE_AUTO_COLORS, USE_NO_COLORS, USE_16, USE_256, USE_TRUECOLOR } ColorChoice;
typedef enum { BACKGROUND_AUTO, BACKGROUND_DARK, BACKGROUND_LIGHT, BACKGROUND_PAINTED } Background;
typedef enum { FILE_TEXT, FILE_ANSI, FILE_PNG, FILE_PFM } FileKind;
typedef enum { SHELL_BASH, SHELL_ZSH, SHELL_FISH } Shell;

/* The words for each enum's values, in its order and ending in NULL. */
extern const char *const SHADE_NAMES[];
extern const char *const STYLE_NAMES[];
extern const char *const CULL_NAMES[];
extern const char *const GLYPH_NAMES[];
extern const char *const COLOR_NAMES[];
extern const char *const BACKGROUND_NAMES[];

/* How the model is drawn. The viewer's keys change a copy. */
typedef struct {
    Shade shade;
    Style style;
    Cull cull;
    GlyphChoice glyphs;
    ColorChoice colors;
    Background background;
    Rgba background_color; /* if painted */
    const char *ramp;      /* optional */
    double cell_aspect;    /* 0 where not given */
    bool axes, grid;
} Appearance;

typedef struct {
    Task task;
    const char *const *files; /* points into argv; "-" is standard input */
    size_t file_count;

    Viewpoint viewpoint;
    Appearance appearance;
    Vec3 scale, rotation;
    Vec4 cut; /* x is NAN where not given */

    bool spin;
    double spin_rate; /* degrees a second */
    double fps;
    double bandwidth; /* kbit/s; 0 for no cap */
    size_t threads;   /* 0 for all cores */
    bool watch, inspect, no_status, no_mouse;

    size_t width, height; /* --size; 0 where not given */
    const char *output;
    FileKind output_kind;
    bool json;
    Vec3 explained;
    size_t bench_frames;
    Shell shell;
} Options;

Options options_default(void);

/* Reorders argv, as getopt_long does. An error is wrong usage, and names the flag. */
bool options_parse(Options *options, int argc, char **argv, Error *error);

/* Whether --size counts pixels rather than cells. */
bool options_want_image(const Options *options);

#endif
