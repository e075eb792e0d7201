#include "app/painter.h"

#include "app/flags_panel.h"
#include "app/help.h"
#include "app/inspector.h"
#include "app/layout.h"
#include "app/medium.h"
#include "app/report.h"
#include "app/status.h"
#include "base/clock.h"
#include "base/scalar.h"
#include "term/print.h"

/* For a terminal that shows pixels but does not say how many. */
enum { USUAL_CELL_WIDTH = 10 };

static bool is_line_art(const Viewer *viewer)
{
    const Mesh *mesh = &viewer->subject.model->mesh;
    const Style style = viewer->appearance.style;
    if (mesh->triangle_count == 0) {
        return mesh->line_count > 0;
    }
    return style == STYLE_WIRE || style == STYLE_HIDDEN || style == STYLE_POINTS;
}

static Sampling pixel_sampling(const Viewer *viewer, const Medium *medium, Region picture)
{
    const Capabilities *screen = &viewer->screen;
    const double width = screen->cell_width > 0 ? screen->cell_width : USUAL_CELL_WIDTH;
    const double height =
        screen->cell_width > 0 ? screen->cell_height : width * medium->cell_aspect;
    const double longest = fmax(width * (double)picture.columns, height * (double)picture.rows);
    const double scale = fmin(medium->fit.moving ? 0.5 : 1, MOST_PIXELS_ACROSS / longest);
    const double pen = fmax(1, width * scale / 8);
    return (Sampling){(size_t)fmax(round(width * scale), 1), (size_t)fmax(round(height * scale), 1),
                      pen, pen};
}

static Scene canvas_for(const Viewer *viewer, const Medium *medium, Region picture)
{
    const FitSettings *fit = &medium->fit;
    const bool cells = medium->protocol == PIXELS_NONE;
    const Sampling sampling = cells ? fit_sampling(fit) : pixel_sampling(viewer, medium, picture);
    const Extent cell = {(double)sampling.across, (double)sampling.down};
    return (Scene){.width = picture.columns * sampling.across,
                   .height = picture.rows * sampling.down,
                   .cell = cell,
                   .pen = {sampling.pen_width, sampling.pen_height},
                   .sample_aspect = medium->cell_aspect * cell.width / cell.height,
                   .background = fit->background,
                   .coarse =
                       cells && (fit->glyphs == GLYPHS_ASCII || fit->glyphs == GLYPHS_BRAILLE ||
                                 fit->colors == COLORS_NONE)};
}

static RenderResult fit_cells(Painter *painter, const Viewer *viewer, const FitSettings *fit,
                              const Interrupt *interrupt)
{
    if (painter->fitter == NULL) {
        painter->fitter = fitter_create(viewer->subject.model->pool);
    }
    const double start = clock_now();
    if (painter->fitter == NULL || !fitter_fit(painter->fitter, fit, &painter->picture.frame.image,
                                               &painter->grid, interrupt)) {
        return interrupt_wanted(interrupt) ? RENDER_INTERRUPTED : RENDER_NO_MEMORY;
    }
    painter->fit_seconds = clock_now() - start;
    return RENDER_DONE;
}

static void draw_text(Painter *painter, const Viewer *viewer, const Layout *layout,
                      const FitSettings *fit)
{
    /* A file may be UTF-8 in any locale, but only the locale knows how wide text is. */
    Panel panel = {&painter->grid, fit, viewer->screen.utf8 && report_in_utf8(), layout->inspector};
    labels_write(&painter->picture.labels, panel.grid, layout->picture, fit);
    if (layout->inspector.rows > 0) {
        inspector_draw(&panel, viewer);
    }
    panel.region = layout->plot;
    if (layout->plot.rows > 0) {
        inspector_plot(&panel, viewer);
    }
    panel.region = layout->body;
    if (viewer->help_page > 0) {
        help_draw(&panel, viewer);
    }
    if (viewer->showing_flags) {
        flags_panel_draw(&panel, viewer);
    }
    status_draw(panel.grid, viewer, painter->picture.is_blank);
}

RenderResult painter_paint(Painter *painter, const Viewer *viewer, bool moving, Interrupt interrupt)
{
    const Layout layout = layout_of(viewer);
    Medium medium = medium_choose(&viewer->appearance, &viewer->screen);
    medium.fit.moving = moving;
    medium.fit.line_art = is_line_art(viewer);
    Scene canvas = canvas_for(viewer, &medium, layout.picture);
    canvas.interrupt = interrupt;

    if (!grid_resize(&painter->grid, layout.screen.columns, layout.screen.rows)) {
        return RENDER_NO_MEMORY;
    }
    RenderResult result = picture_draw(&painter->picture, viewer, &canvas);
    painter->pixels = (Pixels){.protocol = medium.protocol,
                               .image = &painter->picture.frame.image,
                               .columns = layout.picture.columns,
                               .rows = layout.picture.rows,
                               .background = medium.fit.background,
                               .paint_background = medium.fit.paint_background};
    if (result == RENDER_DONE && medium.protocol == PIXELS_NONE) {
        result = fit_cells(painter, viewer, &medium.fit, &interrupt);
    }
    if (result == RENDER_DONE) {
        draw_text(painter, viewer, &layout, &medium.fit);
    }
    return result;
}

bool painter_pick(const Painter *painter, size_t column, size_t row, Vec3 *point)
{
    const Extent cell = painter->picture.scene.cell;
    return picture_pick(&painter->picture, (size_t)(((double)column + 0.5) * cell.width),
                        (size_t)(((double)row + 0.5) * cell.height), point);
}

void painter_print(const Painter *painter, Buffer *out)
{
    if (painter->pixels.protocol == PIXELS_NONE) {
        print_styled(&painter->grid, out);
    } else {
        print_pixels(&painter->pixels, &painter->grid, out);
    }
}

bool painter_print_once(const Viewer *viewer, Buffer *out)
{
    Painter painter = {0};
    const bool painted = painter_paint(&painter, viewer, false, (Interrupt){0}) == RENDER_DONE;
    if (painted) {
        painter_print(&painter, out);
    }
    painter_free(&painter);
    return painted;
}

void painter_free(Painter *painter)
{
    grid_free(&painter->grid);
    picture_free(&painter->picture);
    fitter_destroy(painter->fitter);
    *painter = (Painter){0};
}
