#include "app/export.h"

#include "app/medium.h"
#include "app/painter.h"
#include "app/snapshot.h"
#include "base/file.h"
#include "base/scalar.h"
#include "base/text.h"
#include "load/companion.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { USUAL_WIDTH = 960, USUAL_HEIGHT = 640, SAVED_LONG_SIDE = 1600, MOST_SAVED = 100000 };

static bool encode_cells(const Options *options, const Model *model, Buffer *out, Error *error)
{
    const bool plain = options->output_kind == FILE_TEXT;
    const Capabilities screen = plain ? medium_plain_screen(options) : medium_rich_screen(options);
    Viewer viewer;
    viewer_start_still(&viewer, options, &screen, model);
    if (plain) {
        viewer.appearance.colors = USE_NO_COLORS;
    }
    return painter_print_once(&viewer, out) || error_no_memory(error);
}

static bool encode_image(const Options *options, const Model *model, Buffer *out, Error *error)
{
    /* For framing, an image is a screen whose cells are square pixels, without panels. */
    Options framing = *options;
    framing.width = options->width > 0 ? options->width : USUAL_WIDTH;
    framing.height = options->height > 0 ? options->height : USUAL_HEIGHT;
    framing.appearance.cell_aspect = 1;
    framing.inspect = false;
    const Capabilities screen = medium_plain_screen(&framing);
    Viewer viewer;
    viewer_start_still(&viewer, &framing, &screen, model);
    return options->output_kind == FILE_PNG
               ? snapshot_png(&viewer, framing.width, framing.height, out, error)
               : snapshot_pfm(&viewer, framing.width, framing.height, out, error);
}

static bool is_model_itself(const Model *model, const struct stat *file)
{
    struct stat own;
    const int result =
        strcmp(model->path, "-") == 0 ? fstat(STDIN_FILENO, &own) : stat(model->path, &own);
    return result == 0 && own.st_dev == file->st_dev && own.st_ino == file->st_ino;
}

static bool spares_model(const char *output, const Model *model, Error *error)
{
    struct stat file;
    if (stat(output, &file) != 0) {
        return true;
    }
    if (is_model_itself(model, &file)) {
        return error_at(error, (Place){output, 0}, "will not write over the model itself");
    }
    const CompanionMatch match = companion_match(model->path, &model->named_files, &file);
    if (match == COMPANION_YES) {
        return error_at(error, (Place){output, 0},
                        "will not write over a texture or material library of the model");
    }
    return match == COMPANION_NO || error_no_memory(error);
}

bool export_output(const Options *options, const Model *model, Error *error)
{
    if (!spares_model(options->output, model, error)) {
        return false;
    }
    Buffer contents = {0};
    const bool done =
        (options_want_image(options) ? encode_image(options, model, &contents, error)
                                     : encode_cells(options, model, &contents, error)) &&
        file_replace(options->output, &contents, error);
    buffer_free(&contents);
    return done;
}

/* Tries NAME-1.png, NAME-2.png and so on, and leaves the one that was free in `path`. */
static bool save_under_new_name(const char *model, const Buffer *contents, Error *path,
                                Error *error)
{
    const char *name = strcmp(model, "-") == 0 ? "ttymesh" : text_base_name(model);
    const size_t stem = size_min(strcspn(name + 1, ".") + 1, 200);
    FileCreation creation = FILE_EXISTS;
    for (unsigned number = 1; creation == FILE_EXISTS && number <= MOST_SAVED; number++) {
        error_set(path, "%.*s-%u.png", (int)stem, name, number);
        creation = file_create(path->text, contents, error);
    }
    return creation == FILE_CREATED;
}

void export_snapshot(Viewer *viewer)
{
    const double aspect = viewer_aspect(viewer);
    const size_t width = (size_t)fmax(round(SAVED_LONG_SIDE * fmin(aspect, 1)), 1);
    const size_t height = (size_t)fmax(round(SAVED_LONG_SIDE / fmax(aspect, 1)), 1);
    Buffer contents = {0};
    Error path;
    Error error;
    if (snapshot_png(viewer, width, height, &contents, &error) &&
        save_under_new_name(viewer->subject.model->path, &contents, &path, &error)) {
        viewer_notify(viewer, "saved %s", path.text);
    } else {
        viewer_notify(viewer, "%s", error.text);
    }
    buffer_free(&contents);
}
