#include "app/options.h"

#include "app/option_table.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"

#include <getopt.h>
#include <string.h>

enum { MOST_OPTIONS = 64, LONGEST_NAME = 32, FIRST_CODE = 256 };

Options options_default(void)
{
    return (Options){.viewpoint = viewpoint_named(VIEW_NONE, DEFAULT_FOV),
                     .scale = {1, 1, 1},
                     .cut.x = NAN,
                     .spin_rate = 30,
                     .fps = 60};
}

/* Levenshtein's distance; `name` is shorter than LONGEST_NAME. */
static size_t edit_distance(const char *typed, const char *name)
{
    const size_t length = strlen(name);
    size_t row[LONGEST_NAME] = {0};
    for (size_t j = 0; j <= length; j++) {
        row[j] = j;
    }
    for (; *typed != '\0'; typed++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const size_t replaced = diagonal + (*typed != name[j - 1]);
            diagonal = row[j];
            row[j] = size_min(replaced, size_min(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

/* Offers the options that are like the one typed or, if none is, all of them. */
static bool refuse_unknown(const char *argument, Error *error)
{
    char typed[LONGEST_NAME];
    const char *start = argument + strspn(argument, "-");
    text_format(typed, sizeof typed, "%.*s", (int)size_min(strcspn(start, "="), 80), start);
    char like[ERROR_TEXT_SIZE] = "";
    char all[ERROR_TEXT_SIZE] = "";
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const char *name = OPTIONS[i].name;
        if (strstr(name, typed) == name || edit_distance(typed, name) <= 1 + (strlen(typed) > 3)) {
            text_append(like, sizeof like, "%s--%s", like[0] != '\0' ? " or " : "", name);
        }
        text_append(all, sizeof all, " --%s", name);
    }
    return like[0] != '\0'
               ? error_set(error, "unknown option '%.80s'; did you mean %s?", argument, like)
               : error_set(error, "unknown option '%.80s'; the options are%s", argument, all);
}

static const char *task_option(Task task)
{
    size_t i = 0;
    while (OPTIONS[i].task != task) {
        i++;
    }
    return OPTIONS[i].name;
}

static bool set_task(Options *options, Task task, Error *error)
{
    /* --output is a printed frame that goes elsewhere, and asking for help is never wrong. */
    const Task first = options->task < task ? options->task : task;
    const Task second = options->task < task ? task : options->task;
    if (first != TASK_SHOW && first != second && second != TASK_OUTPUT && second < TASK_HELP) {
        return error_set(error, "--%s cannot be combined with --%s", task_option(first),
                         task_option(second));
    }
    options->task = second;
    return true;
}

static bool take(int code, char **argv, Options *options, Error *error)
{
    if (code >= FIRST_CODE) {
        const Option *option = &OPTIONS[code - FIRST_CODE];
        return set_task(options, option->task, error) &&
               (option->read == NULL || option->read(option, optarg, options, error));
    }
    if (code == 'h') {
        return set_task(options, TASK_HELP, error);
    }
    if (optopt >= FIRST_CODE) {
        const Option *option = &OPTIONS[optopt - FIRST_CODE];
        return code == ':'
                   ? error_set(error, "--%s needs a value: %s", option->name, option->argument)
                   : error_set(error, "--%s takes no value", option->name);
    }
    const char letter[] = {'-', (char)optopt, '\0'};
    return refuse_unknown(optopt != 0 ? letter : argv[optind - 1], error);
}

/* One can divide by a greater length, and multiply the results, without overflow. */
static const double NO_LENGTH = 1e-100;

static bool is_zero(Vec3 v)
{
    return vec3_length(v) < NO_LENGTH;
}

static bool check_viewpoint(const Viewpoint *viewpoint, Error *error)
{
    const ViewWindow window = viewpoint->window;
    const DepthRange planes = viewpoint->planes;
    if (is_zero(vec3_sub(viewpoint->eye, viewpoint->look))) {
        return error_set(error,
                         "--eye and --look are the same point, so there is no line of sight");
    }
    if (is_zero(viewpoint->up)) {
        return error_set(error, "--up has no direction");
    }
    if (planes.far - planes.near < NO_LENGTH) {
        return error_set(error, "--near must be less than --far");
    }
    if (!isnan(window.left) &&
        fmin(window.right - window.left, window.top - window.bottom) < NO_LENGTH) {
        return error_set(error, "--window: left must be less than right, and bottom less than top");
    }
    if (!isnan(viewpoint->oblique.angle) && viewpoint->projection == PROJECTION_PERSPECTIVE) {
        return error_set(error, "--oblique is a parallel projection: leave out --perspective");
    }
    if (!viewpoint_is_parallel(viewpoint) && (planes.near < NO_LENGTH || planes.far < NO_LENGTH)) {
        return error_set(error, "--%s must be above 0 in perspective",
                         planes.near < NO_LENGTH ? "near" : "far");
    }
    return true;
}

bool options_want_image(const Options *options)
{
    return options->task == TASK_OUTPUT &&
           (options->output_kind == FILE_PNG || options->output_kind == FILE_PFM);
}

static bool check_task(const Options *options, Error *error)
{
    const Task task = options->task;
    const bool image = options_want_image(options);
    const size_t widest = image ? MOST_PIXELS_ACROSS : MOST_COLUMNS;
    const size_t highest = image ? MOST_PIXELS_ACROSS : MOST_ROWS;
    if (options->width > widest || options->height > highest) {
        return error_set(error, "--size is over the limit of %zux%zu %s", widest, highest,
                         image ? "pixels" : "cells");
    }
    if (options->json && task != TASK_INFO && task != TASK_EXPLAIN && task != TASK_BENCH) {
        return error_set(error, "--json goes with --info, --explain or --bench");
    }
    if (task == TASK_OUTPUT && options->file_count > 1) {
        return error_set(error, "--output holds one picture, but there are %zu files",
                         options->file_count);
    }
    const GlyphChoice glyphs = options->appearance.glyphs;
    if (task == TASK_OUTPUT && options->output_kind == FILE_TEXT &&
        (glyphs == USE_SIXEL || glyphs == USE_KITTY)) {
        return error_set(error, "--glyphs %s needs escape codes: save it as .ans",
                         GLYPH_NAMES[glyphs]);
    }
    if (task == TASK_EXPLAIN && options->viewpoint.name == VIEW_SHEET) {
        return error_set(error, "--explain follows one view, and --view sheet is four");
    }
    return true;
}

static bool check_model(const Options *options, Error *error)
{
    const Vec3 scale = options->scale;
    if (fmin(fabs(scale.x), fmin(fabs(scale.y), fabs(scale.z))) < 1e-12) {
        return error_set(error, "--scale: a factor of 0 leaves nothing to show");
    }
    if (is_zero(vec4_xyz(options->cut))) {
        return error_set(error, "--cut is no plane: A, B and C are all 0");
    }
    return true;
}

bool options_parse(Options *options, int argc, char **argv, Error *error)
{
    struct option table[MOST_OPTIONS] = {0};
    for (size_t i = 0; i < size_min(OPTION_COUNT, MOST_OPTIONS - 1); i++) {
        const Option *option = &OPTIONS[i];
        const int argument = option->optional ? optional_argument : required_argument;
        table[i] = (struct option){option->name, option->argument != NULL ? argument : no_argument,
                                   NULL, FIRST_CODE + (int)i};
    }
    *options = options_default();
    for (int code = 0; (code = getopt_long(argc, argv, ":h", table, NULL)) != -1;) {
        if (!take(code, argv, options, error)) {
            return false;
        }
    }
    options->files = (const char *const *)argv + optind;
    options->file_count = argc > optind ? (size_t)(argc - optind) : 0;
    return options->task >= TASK_HELP ||
           (check_viewpoint(&options->viewpoint, error) && check_model(options, error) &&
            check_task(options, error));
}
