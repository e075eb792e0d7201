#include "app/viewer.h"

#include "app/layout.h"
#include "app/medium.h"
#include "base/scalar.h"

static const double GLIDE_SECONDS = 0.2;
static const double WARP_SECONDS = 1.2; /* slow enough to follow what happens to the frustum */

static void start(Viewer *viewer, const Options *options, const Capabilities *screen,
                  const Model *model, bool live)
{
    *viewer = (Viewer){.options = options,
                       .screen = *screen,
                       .appearance = options->appearance,
                       .now = NAN,
                       .spinning = live && options->spin,
                       .status = live && !options->no_status,
                       .inspecting = options->inspect};
    viewer_set_model(viewer, model, false);
}

void viewer_start(Viewer *viewer, const Options *options, const Capabilities *screen,
                  const Model *model)
{
    start(viewer, options, screen, model, true);
}

void viewer_start_still(Viewer *viewer, const Options *options, const Capabilities *screen,
                        const Model *model)
{
    start(viewer, options, screen, model, false);
}

void viewer_set_model(Viewer *viewer, const Model *model, bool keep_camera)
{
    viewer->subject = subject_place(model, viewer->options);
    if (keep_camera) {
        return;
    }
    viewer->glide.start = NAN;
    viewer_reset(viewer);
}

static void take_stance(Viewer *viewer, const Stance *stance)
{
    viewer->view = stance->view;
    viewer->viewpoint = stance->viewpoint;
    viewer->framed = stance->framed;
    viewer_reframe(viewer);
}

void viewer_set_up(Viewer *viewer, Vec3 up)
{
    viewer->compass = compass_with_up(up);
    viewer->before_sheet = (Stance){
        .viewpoint = viewpoint_named(VIEW_NONE, viewer->options->viewpoint.fov), .framed = true};
}

void viewer_reset(Viewer *viewer)
{
    const Vec3 up = viewer->options->viewpoint.up;
    viewer_set_up(viewer, isnan(up.x) ? viewer->subject.model->mesh.up : up);
    viewer->cut = viewer->options->cut;
    viewer->cutting = !isnan(viewer->cut.x);
    viewer->flying = false;
    viewer->observing = OBSERVE_NOT;
    take_stance(viewer, &(Stance){.viewpoint = viewer->options->viewpoint, .framed = true});
}

static bool is_on_sheet(const Viewer *viewer)
{
    return viewer->framed && viewer->viewpoint.name == VIEW_SHEET;
}

void viewer_go_to(Viewer *viewer, const Viewpoint *viewpoint)
{
    if (viewpoint->name == VIEW_SHEET && !is_on_sheet(viewer)) {
        viewer->before_sheet = (Stance){viewer->view, viewer->viewpoint, viewer->framed};
    }
    take_stance(viewer, &(Stance){.viewpoint = *viewpoint, .framed = true});
}

void viewer_leave_sheet(Viewer *viewer)
{
    viewer_begin_glide(viewer);
    take_stance(viewer, &viewer->before_sheet);
}

void viewer_reframe(Viewer *viewer)
{
    if (viewer->framed) {
        viewer->view = subject_view(&viewer->subject, &viewer->viewpoint, &viewer->compass,
                                    viewer_aspect(viewer));
    }
}

void viewer_set_screen(Viewer *viewer, const Capabilities *screen)
{
    const double aspect = viewer_aspect(viewer);
    viewer->screen = *screen;
    if (viewer_aspect(viewer) != aspect) {
        viewer_reframe(viewer);
    }
}

double viewer_aspect(const Viewer *viewer)
{
    const Region picture = layout_of(viewer).picture;
    const Medium medium = medium_choose(&viewer->appearance, &viewer->screen);
    return (double)picture.columns / ((double)picture.rows * medium.cell_aspect);
}

bool viewer_shows_sheet(const Viewer *viewer)
{
    return is_on_sheet(viewer) && viewer->observing == OBSERVE_NOT;
}

static double warp_at_rest(const Viewer *viewer)
{
    return viewer->observing == OBSERVE_CUBE ? 1 : 0;
}

/* From 0 to 1, easing in and out. */
static double glide_progress(const Viewer *viewer)
{
    if (isnan(viewer->glide.start)) {
        return 1;
    }
    const bool warping = viewer->glide.warp_from != warp_at_rest(viewer);
    const double seconds = warping ? WARP_SECONDS : GLIDE_SECONDS;
    const double t = clamp((viewer->now - viewer->glide.start) / seconds, 0, 1);
    return t * t * (3 - 2 * t);
}

void viewer_begin_glide(Viewer *viewer)
{
    viewer->glide =
        (Glide){viewer_view(viewer), viewer_warp(viewer), viewer->glides ? viewer->now : NAN};
}

View viewer_view(const Viewer *viewer)
{
    const double t = glide_progress(viewer);
    return t < 1 ? view_mix(&viewer->glide.from, &viewer->view, viewer_aspect(viewer), t)
                 : viewer->view;
}

double viewer_warp(const Viewer *viewer)
{
    const double t = glide_progress(viewer);
    return t < 1 ? mix(viewer->glide.warp_from, warp_at_rest(viewer), t) : warp_at_rest(viewer);
}

bool viewer_spins(const Viewer *viewer)
{
    return viewer->spinning && !viewer_shows_sheet(viewer);
}

void viewer_set_time(Viewer *viewer, double now)
{
    /* A long gap was a suspension or a load, and the model should not leap. */
    const double longest_step = fmax(1, 2 / viewer->options->fps);
    const double elapsed = clamp(now - viewer->now, 0, longest_step);
    viewer->now = now;
    if (glide_progress(viewer) >= 1) {
        viewer->glide.start = NAN;
    }
    if (viewer_spins(viewer) && elapsed > 0) {
        view_orbit(&viewer->view, viewer->compass.up, -viewer->options->spin_rate * elapsed, 0);
        viewer->framed = false;
    }
}

bool viewer_is_animated(const Viewer *viewer)
{
    return viewer_spins(viewer) || !isnan(viewer->glide.start);
}

void viewer_notify(Viewer *viewer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_at_v(&viewer->notice, (Place){0}, format, arguments);
    va_end(arguments);
}

Scene viewer_scene(const Viewer *viewer, const View *view, const Scene *canvas)
{
    const double aspect = (double)canvas->width / ((double)canvas->height * canvas->sample_aspect);
    Scene scene = *canvas;
    scene.model = viewer->subject.placement;
    scene.view = camera_matrix(&view->camera);
    scene.projection = view_projection(view, aspect, view_planes(view, viewer->subject.bounds));
    scene.has_cut = viewer->cutting;
    scene.cut = viewer->cutting ? viewer->cut : (Vec4){0};
    scene.cull = viewer->appearance.cull;
    scene.shade = viewer->appearance.shade;
    scene.style = viewer->appearance.style;
    return scene;
}

Scene viewer_cell_scene(const Viewer *viewer)
{
    const Region picture = layout_of(viewer).picture;
    const View view = viewer_view(viewer);
    const Scene canvas = {.width = picture.columns,
                          .height = picture.rows,
                          .sample_aspect =
                              medium_choose(&viewer->appearance, &viewer->screen).cell_aspect};
    return viewer_scene(viewer, &view, &canvas);
}
