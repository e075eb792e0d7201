#include "app/observer.h"

#include "app/guides.h"
#include "app/pane.h"
#include "base/scalar.h"
#include "render/stroke.h"

enum { FAR_SIDE = 4 /* the bit of a corner's number */, HULL_POINTS = 2 * BOX_CORNERS + 1 };

/* The camera that is watched. All but `warp` is in the world as it is before warping. */
typedef struct {
    View view;
    Scene scene;
    Vec3 corners[BOX_CORNERS]; /* of its view volume, numbered as those of the cube */
    double progress;           /* of the warp, from 0 to 1 */
    Mat4 warp;                 /* world to warped world */
} Watched;

static const Box CANONICAL_CUBE = {{-1, -1, -1}, {1, 1, 1}};

static Mat4 inverse_of(Mat4 matrix)
{
    Mat4 inverse = mat4_identity();
    mat4_invert(matrix, &inverse);
    return inverse;
}

/* The full warp is the projection itself, with the cube put back where the volume was, and z turned
 * round, as the cube is left-handed. A blend of that matrix and the identity is projective too:
 * lines stay straight all the way, while the eye recedes to infinity. */
static Mat4 make_warp(const Watched *watched, DepthRange planes)
{
    const Scene *scene = &watched->scene;
    const double middle = (planes.near + planes.far) / 2;
    const double half_side = (planes.far - planes.near) / 2;
    Mat4 full =
        mat4_multiply(mat4_scaling((Vec3){half_side, half_side, -half_side}), scene->projection);
    full = mat4_multiply(mat4_translation((Vec3){0, 0, -middle}), full);
    const double w_in_middle = mat4_apply(&full, (Vec4){0, 0, -middle, 1}).w;

    Mat4 blend = mat4_identity();
    for (size_t row = 0; row < 4; row++) {
        for (size_t column = 0; column < 4; column++) {
            blend.m[row][column] =
                mix(blend.m[row][column], full.m[row][column] / w_in_middle, watched->progress);
        }
    }
    return mat4_multiply(inverse_of(scene->view), mat4_multiply(blend, scene->view));
}

static Watched watch(const Viewer *viewer, const Scene *canvas)
{
    Watched watched = {.view = viewer_view(viewer), .progress = viewer_warp(viewer)};
    watched.scene = viewer_scene(viewer, &watched.view, canvas);
    const Mat4 to_eye = inverse_of(watched.scene.projection);
    const Mat4 to_world = inverse_of(watched.scene.view);
    for (unsigned i = 0; i < BOX_CORNERS; i++) {
        const Vec4 corner = mat4_apply(&to_eye, vec4_point(box_corner(CANONICAL_CUBE, i)));
        watched.corners[i] = mat4_point(&to_world, vec4_divide(corner));
    }
    watched.warp = watched.progress > 0
                       ? make_warp(&watched, view_planes(&watched.view, viewer->subject.bounds))
                       : mat4_identity();
    return watched;
}

static void measure_hull(const void *points, Reach *reach)
{
    reach_points(reach, points, HULL_POINTS);
}

/* It frames the volume, the eye and the model, and in the end the cube alone. It keeps its
 * direction in the world, so that the camera is seen to move; but it goes with the cube, which
 * never does. */
static View observer_view(const Viewer *viewer, const Watched *watched)
{
    Vec3 hull[HULL_POINTS];
    for (unsigned i = 0; i < BOX_CORNERS; i++) {
        hull[i] = vec4_divide(mat4_apply(&watched->warp, vec4_point(watched->corners[i])));
        hull[BOX_CORNERS + i] =
            vec3_mix(box_corner(viewer->subject.bounds, i), hull[i], watched->progress);
    }
    const Camera *first = &watched->view.camera;
    hull[HULL_POINTS - 1] = vec3_mix(first->eye, hull[0], watched->progress);
    Shape shape = {box_empty(), measure_hull, hull};
    for (size_t i = 0; i < HULL_POINTS; i++) {
        shape.bounds = box_include(shape.bounds, hull[i]);
    }

    const Compass with_cube = {first->u, first->v, first->n};
    const Camera outside = compass_camera(&viewer->compass, viewer->observer_bearing, (Vec3){0}, 1);
    const Camera beside = compass_camera(&with_cube, (Bearing){-62, 18}, (Vec3){0}, 1);
    View view = {camera_mix(&outside, &beside, watched->progress), lens_with_fov(20)};
    framing_fit(&view, &shape, &(Framing){viewer_aspect(viewer), 0.88, true});
    /* What lies outside the volume is warped far beyond the hull. */
    view.lens.planes = (DepthRange){view.camera.distance / 4, view.camera.distance * 3};
    return view;
}

static void draw_line(Frame *frame, const Scene *scene, Vec3 from, Vec3 to, Ink ink)
{
    const Stroke stroke = {.from = vec4_point(from),
                           .to = vec4_point(to),
                           .color = ink_color(ink, scene->background),
                           .weight = ink < INK_TEXT ? 1.5 : 1,
                           .clamp_depth = true};
    stroke_draw(frame, scene, &stroke, 1);
}

static void draw_volume(Picture *picture, const Scene *scene, const Watched *watched)
{
    const Vec3 *corners = watched->corners;
    for (unsigned i = 0; i < BOX_CORNERS; i++) {
        for (unsigned side = 1; side < BOX_CORNERS; side *= 2) {
            if ((i & side) == 0) {
                draw_line(&picture->frame, scene, corners[i], corners[i | side], INK_ACCENT);
            }
        }
    }
    const bool cube = watched->progress == 1;
    labels_add_at(&picture->labels, scene, vec3_mix(corners[2], corners[3], 0.5), INK_ACCENT,
                  cube ? " near: z = -1 " : " near ");
    labels_add_at(&picture->labels, scene, vec3_mix(corners[6], corners[7], 0.5), INK_ACCENT,
                  cube ? " far: z = 1 " : " far ");
}

static void draw_eye(Picture *picture, const Scene *scene, const Watched *watched)
{
    static const char *const names[] = {"u", "v", "n"};
    const Camera *camera = &watched->view.camera;
    const double length = vec3_length(vec3_sub(camera->eye, watched->corners[FAR_SIDE])) / 8;
    if (lens_is_parallel(&watched->view.lens)) {
        const Vec3 middle = vec3_mix(watched->corners[0], watched->corners[3], 0.5);
        draw_line(&picture->frame, scene, camera->eye, middle, INK_FAINT);
    } else {
        for (size_t i = 0; i < FAR_SIDE; i++) {
            draw_line(&picture->frame, scene, camera->eye, watched->corners[i], INK_FAINT);
        }
    }
    const Vec3 axes[] = {camera->u, camera->v, camera->n};
    labels_add_at(&picture->labels, scene, vec3_step(camera->eye, camera->v, -length / 3), INK_TEXT,
                  "eye");
    for (size_t i = 0; i < 3; i++) {
        const Vec3 line[] = {camera->eye, vec3_step(camera->eye, axes[i], length)};
        draw_line(&picture->frame, scene, line[0], line[1], (Ink)(INK_X + i));
        labels_add_tip(&picture->labels, scene, line, (Ink)(INK_X + i), names[i]);
    }
}

/* Through the cells around the inset: a cell has two colours, so it cannot hold the model too. */
static void draw_border(Frame *frame, const Scene *canvas, Region inset)
{
    const Region all = pane_cells(canvas);
    const double left = 2 * ((double)inset.column - 0.5) / (double)all.columns - 1;
    const double top = 1 - 2 * ((double)inset.row - 0.25) / (double)all.rows;
    const double right = left + 2 * ((double)inset.columns + 1) / (double)all.columns;
    const double bottom = top - 2 * ((double)inset.rows + 0.5) / (double)all.rows;
    const Vec3 corners[] = {
        {left, top, -1}, {right, top, -1}, {right, bottom, -1}, {left, bottom, -1}};
    Scene flat = *canvas;
    flat.model = flat.view = flat.projection = mat4_identity();
    for (size_t i = 0; i < 4; i++) {
        draw_line(frame, &flat, corners[i], corners[(i + 1) % 4], INK_ACCENT);
    }
}

/* What the watched camera sees, small, in the bottom right corner. */
static RenderResult draw_inset(Picture *picture, const Viewer *viewer, const Watched *watched,
                               const Scene *canvas)
{
    const Region all = pane_cells(canvas);
    if (all.columns < 72 || all.rows < 20) {
        return RENDER_DONE;
    }
    const Region inset = {all.columns - all.columns / 5 - 1, all.rows - all.rows / 5 - 1,
                          all.columns / 5, all.rows / 5};
    const Pane pane = pane_of_cells(canvas, inset);
    const Scene scene = pane_canvas(&watched->scene, pane);
    const RenderResult result =
        renderer_draw(viewer->subject.model->renderer, &scene, &picture->pane);
    if (result == RENDER_DONE) {
        draw_border(&picture->frame, canvas, inset);
        pane_place(picture, pane, picture->labels.count);
        const double above = ((double)inset.row - 1.5) / (double)all.rows;
        labels_add(&picture->labels, 1, above, INK_TEXT, "the eye sees:");
    }
    return result;
}

RenderResult observer_draw(Picture *picture, const Viewer *viewer, const Scene *canvas)
{
    const Watched watched = watch(viewer, canvas);
    const View view = observer_view(viewer, &watched);
    Scene scene = viewer_scene(viewer, &view, canvas);
    const Mat4 warp_in_eye =
        mat4_multiply(scene.view, mat4_multiply(watched.warp, inverse_of(scene.view)));
    scene.projection = mat4_multiply(scene.projection, warp_in_eye);
    scene.has_spotlight = true;
    scene.spotlight = mat4_multiply(watched.scene.projection, watched.scene.view);

    const RenderResult result =
        renderer_draw(viewer->subject.model->renderer, &scene, &picture->frame);
    if (result != RENDER_DONE) {
        return result;
    }
    guides_draw(&picture->frame, &picture->labels, viewer, &scene);
    draw_volume(picture, &scene, &watched);
    if (watched.progress < 0.9) {
        draw_eye(picture, &scene, &watched);
    }
    labels_add(&picture->labels, 0, 1, INK_TEXT,
               viewer->observing == OBSERVE_CUBE ? "the same in the canonical cube"
                                                 : "the view volume");
    return draw_inset(picture, viewer, &watched, canvas);
}
