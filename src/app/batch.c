#include "app/batch.h"

#include "app/bench.h"
#include "app/explain.h"
#include "app/export.h"
#include "app/info.h"
#include "app/medium.h"
#include "app/painter.h"
#include "app/report.h"
#include "term/ask.h"

#include <unistd.h>

typedef struct {
    Options options;
    Capabilities screen; /* where frames are printed */
    Buffer out;
    size_t results; /* written so far */
} Batch;

/* Pixels that the terminal has said it cannot show become cells. */
static void fall_back_from_pixels(Appearance *appearance, const Capabilities *screen)
{
    const GlyphChoice glyphs = appearance->glyphs;
    if ((glyphs == USE_SIXEL && screen->sixel == SUPPORT_NO) ||
        (glyphs == USE_KITTY && screen->kitty == SUPPORT_NO)) {
        Error notice;
        error_set(&notice, "this terminal has no %s graphics; using cells", GLYPH_NAMES[glyphs]);
        report_error(&notice);
        appearance->glyphs = USE_AUTO_GLYPHS;
    }
}

static void choose_screen(Batch *batch)
{
    Options *options = &batch->options;
    Capabilities *screen = &batch->screen;
    if (options->task > TASK_PRINT || !isatty(STDOUT_FILENO)) {
        *screen = medium_plain_screen(options);
        return;
    }
    const GlyphChoice glyphs = options->appearance.glyphs;
    capabilities_detect(screen, STDOUT_FILENO);
    ask_terminal(screen, STDOUT_FILENO, glyphs == USE_SIXEL || glyphs == USE_KITTY);
    fall_back_from_pixels(&options->appearance, screen);
    if (options->width > 0) {
        screen->columns = options->width;
        screen->rows = options->height;
    } else if (screen->rows > 1) {
        screen->rows--; /* for the prompt that follows */
    }
}

/* False if out of memory. */
static bool write_result(Batch *batch, const Model *model)
{
    const Options *options = &batch->options;
    if (batch->results++ > 0 && options->task > TASK_PRINT && !options->json) {
        buffer_add_text(&batch->out, "\n");
    }
    if (options->task == TASK_INFO) {
        return info_write(model, options->json, &batch->out);
    }
    if (options->task == TASK_BENCH) {
        return bench_write(options, model, &batch->out);
    }
    Viewer viewer;
    viewer_start_still(&viewer, options, &batch->screen, model);
    if (options->task == TASK_EXPLAIN) {
        explain_write(&viewer, options->explained, options->json, &batch->out);
        return true;
    }
    return painter_print_once(&viewer, &batch->out);
}

/* Reports its own failure. The result is left in the batch's buffer. */
static bool handle_file(Batch *batch, const LoadRequest *request)
{
    LoadReport report;
    Model *model = model_open(request, &report);
    bool done = model != NULL;
    if (done) {
        report_warnings(&report);
        done = batch->options.task == TASK_OUTPUT
                   ? export_output(&batch->options, model, &report.error)
                   : write_result(batch, model) ||
                         error_at(&report.error, (Place){request->path, 0}, "out of memory");
    }
    if (!done) {
        buffer_clear(&batch->out);
        report_error(&report.error);
    }
    model_close(model);
    return done;
}

Status batch_run(const Options *options, Pool *pool)
{
    Batch batch = {.options = *options};
    choose_screen(&batch);
    Status status = STATUS_DONE;
    for (size_t i = 0; i < options->file_count; i++) {
        buffer_clear(&batch.out);
        if (!handle_file(&batch, &(LoadRequest){.path = options->files[i], .pool = pool})) {
            status = STATUS_FAILED;
        } else if (!report_output(&batch.out)) {
            status = STATUS_FAILED;
            break;
        }
    }
    buffer_free(&batch.out);
    return status;
}
