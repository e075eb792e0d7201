#include "app/bench.h"

#include "app/medium.h"
#include "app/navigate.h"
#include "app/painter.h"
#include "app/record.h"
#include "base/clock.h"
#include "base/median.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "term/writer.h"

typedef enum { FRAME, VISIBILITY, SHADING, FIT, WRITE, BYTES, FIGURES } Figure;

static const char *const KEYS[FIGURES] = {"frame_ms", "visibility_ms", "shading_ms",
                                          "fit_ms",   "write_ms",      "frame_bytes"};

/* The renderer derives what it needs from the mesh during its first few frames. */
enum { WARM_FRAMES = 5, STILL_FRAMES = 5, DIGITS = 5 };

typedef struct {
    Viewer viewer;
    Painter painter;
    Writer writer;
    Buffer bytes;
} Bench;

/* Turns one degree and draws. */
static bool time_frame(Bench *bench, bool moving, double figures[FIGURES])
{
    const double start = clock_now();
    if (!viewer_shows_sheet(&bench->viewer)) {
        navigate_orbit(&bench->viewer, 1, 0);
    }
    if (painter_paint(&bench->painter, &bench->viewer, moving, (Interrupt){0}) != RENDER_DONE) {
        return false;
    }
    const double painted = clock_now();
    buffer_clear(&bench->bytes);
    if (bench->painter.pixels.protocol == PIXELS_NONE) {
        writer_write(&bench->writer, &bench->painter.grid, &bench->bytes);
    } else {
        painter_print(&bench->painter, &bench->bytes);
    }
    const double end = clock_now();
    figures[FRAME] = (end - start) * 1000;
    figures[VISIBILITY] = bench->painter.picture.frame.visibility_seconds * 1000;
    figures[SHADING] = bench->painter.picture.frame.shading_seconds * 1000;
    figures[FIT] = bench->painter.fit_seconds * 1000;
    figures[WRITE] = (end - painted) * 1000;
    figures[BYTES] = (double)bench->bytes.length;
    return !bench->bytes.failed;
}

static bool time_frames(Bench *bench, bool moving, size_t count, double medians[FIGURES])
{
    double *series = memory_array(count, sizeof(double) * FIGURES); /* one figure after another */
    bool done = series != NULL;
    for (size_t frame = 0; done && frame < count; frame++) {
        double figures[FIGURES] = {0};
        done = time_frame(bench, moving, figures);
        for (size_t figure = 0; figure < FIGURES; figure++) {
            series[figure * count + frame] = figures[figure];
        }
    }
    for (size_t figure = 0; done && figure < FIGURES; figure++) {
        medians[figure] = median_of(series + figure * count, count);
    }
    free(series);
    return done;
}

bool bench_write(const Options *options, const Model *model, Buffer *out)
{
    /* A terminal with all that `auto` would use, and one more row for the status line. */
    Capabilities screen = medium_rich_screen(options);
    screen.rows += options->no_status ? 0 : 1;
    Bench bench = {0};
    viewer_start(&bench.viewer, options, &screen, model);
    writer_init(&bench.writer, NULL);

    double first[FIGURES];
    double moving[FIGURES];
    double still[FIGURES];
    const size_t frames = options->bench_frames;
    const bool done = time_frames(&bench, true, 1, first) &&
                      time_frames(&bench, true, WARM_FRAMES, moving) &&
                      time_frames(&bench, true, frames, moving) &&
                      time_frames(&bench, false, size_min(frames, STILL_FRAMES), still);
    if (done) {
        Record record = {.out = out, .json = options->json, .key_width = 15};
        record_text(&record, "file", model->path);
        record_count(&record, "triangles", model->mesh.triangle_count);
        record_count(&record, "frames", frames);
        record_count(&record, "threads", pool_size(model->pool));
        for (size_t figure = 0; figure < FIGURES; figure++) {
            record_number(&record, KEYS[figure], moving[figure], figure == BYTES ? 10 : DIGITS);
        }
        record_number(&record, "first_ms", first[FRAME], DIGITS);
        record_number(&record, "still_ms", still[FRAME], DIGITS);
        record_end(&record);
    }
    painter_free(&bench.painter);
    writer_free(&bench.writer);
    buffer_free(&bench.bytes);
    return done;
}
