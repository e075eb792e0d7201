#include "app/guides.h"

#include "base/text.h"
#include "render/clip.h"
#include "render/stroke.h"

#include <stdlib.h>

enum { GRID_LINES_A_SIDE = 7 };

double guides_spacing(const Subject *subject)
{
    const double most = subject->radius * 0.6;
    const double power = pow(10, floor(log10(most)));
    return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

/* Planes that hug the model would leave nothing of a guide; those that the user set do cut it. */
static Stroke guide_stroke(const Viewer *viewer, Vec4 from, Vec4 to, Rgba color)
{
    const DepthRange planes = viewer->view.lens.planes;
    return (Stroke){.from = from,
                    .to = to,
                    .color = color,
                    .weight = 1,
                    .clamp_depth = isnan(planes.near) && isnan(planes.far)};
}

/* Lines along one direction, at round coordinates of the other. Each runs from below the model to
 * the point at infinity, both ways. */
static void draw_grid_lines(Frame *frame, const Viewer *viewer, const Scene *scene, Vec3 along,
                            Vec3 across)
{
    const Subject *subject = &viewer->subject;
    const Vec3 up = vec3_cross(along, across);
    const double sign = vec3_dot(up, viewer->compass.up) > 0 ? 1 : -1;
    /* Just below the model, so as not to fight with a floor of its own. */
    const double drop = fabs(vec3_dot(box_size(subject->bounds), up)) / 2 + subject->radius / 500;
    const Vec3 below = vec3_step(box_center(subject->bounds), up, -sign * drop);
    const double spacing = guides_spacing(subject);
    const double place = vec3_dot(below, across);

    for (int i = -GRID_LINES_A_SIDE; i <= GRID_LINES_A_SIDE; i++) {
        const double offset = (round(place / spacing) + i) * spacing - place;
        const Vec4 middle = vec4_point(vec3_step(below, across, offset));
        Rgba color = ink_color(INK_FAINT, scene->background);
        color.a = (uint8_t)(190 - 120 * abs(i) / GRID_LINES_A_SIDE);
        const Stroke halves[] = {
            guide_stroke(viewer, middle, vec4_direction(along), color),
            guide_stroke(viewer, middle, vec4_direction(vec3_scale(along, -1)), color)};
        stroke_draw(frame, scene, halves, 2);
    }
}

/* The name of an axis seen end on would only hide the root of the others. */
static bool is_end_on(const Scene *scene, const Vec3 line[2])
{
    const Mat4 to_clip = mat4_multiply(scene->projection, scene->view);
    const Vec3 span = vec3_sub(clip_to_ndc(mat4_apply(&to_clip, vec4_point(line[1]))),
                               clip_to_ndc(mat4_apply(&to_clip, vec4_point(line[0]))));
    return hypot(span.x, span.y) < 0.02;
}

static void draw_axes(Frame *frame, Labels *labels, const Viewer *viewer, const Scene *scene)
{
    /* From the origin if that is near enough to be seen, and else from the model's centre. */
    const Subject *subject = &viewer->subject;
    const Vec3 center = box_center(subject->bounds);
    const Vec3 origin = {0, 0, 0};
    const Vec3 root = vec3_length(center) <= 1.2 * subject->radius ? origin : center;
    for (size_t axis = 0; axis < 3; axis++) {
        const Vec3 direction = axis_direction(axis);
        const double to_side = vec3_dot(vec3_sub(subject->bounds.max, root), direction);
        const Vec3 line[] = {root,
                             vec3_step(root, direction, fmax(to_side, 0) + subject->radius * 0.35)};
        const Ink ink = (Ink)(INK_X + axis);
        Stroke stroke = guide_stroke(viewer, vec4_point(line[0]), vec4_point(line[1]),
                                     ink_color(ink, scene->background));
        stroke.weight = 1.5;
        stroke_draw(frame, scene, &stroke, 1);
        if (!is_end_on(scene, line)) {
            labels_add_tip(labels, scene, line, ink, AXIS_NAMES[axis]);
        }
    }
}

void guides_draw(Frame *frame, Labels *labels, const Viewer *viewer, const Scene *scene)
{
    if (viewer->appearance.grid) {
        const size_t up = axis_nearest(viewer->compass.up);
        const Vec3 first = axis_direction((up + 1) % 3);
        const Vec3 second = axis_direction((up + 2) % 3);
        draw_grid_lines(frame, viewer, scene, first, second);
        draw_grid_lines(frame, viewer, scene, second, first);
    }
    if (viewer->appearance.axes) {
        draw_axes(frame, labels, viewer, scene);
    }
}

VanishingPoint guides_vanishing_point(const Scene *scene, size_t axis)
{
    /* It is the image of the axis's point at infinity, which has w = 0 in the world. */
    const Mat4 to_clip = mat4_multiply(scene->projection, scene->view);
    const Vec4 clip = mat4_apply(&to_clip, vec4_direction(axis_direction(axis)));
    if (fabs(clip.w) < 1e-9) {
        return (VanishingPoint){.name = AXIS_NAMES[axis]};
    }
    const Vec3 ndc = clip_to_ndc(clip);
    return (VanishingPoint){true, ndc.x, ndc.y, AXIS_NAMES[clip.w > 0 ? axis : axis + 3]};
}

void guides_mark_vanishing_points(Labels *labels, const Scene *scene)
{
    for (size_t axis = 0; axis < 3; axis++) {
        const VanishingPoint point = guides_vanishing_point(scene, axis);
        if (!point.exists) {
            continue;
        }
        const double beyond = fmax(1, fmax(fabs(point.x), fabs(point.y)));
        const bool sideways = fabs(point.x) > fabs(point.y);
        char text[LABEL_SIZE];
        if (beyond == 1) {
            text_format(text, sizeof text, "(%s)", point.name);
        } else if (sideways) {
            text_format(text, sizeof text, point.x < 0 ? "<(%s)" : "(%s)>", point.name);
        } else {
            text_format(text, sizeof text, "(%s)%c", point.name, point.y > 0 ? '^' : 'v');
        }
        labels_add(labels, (1 + point.x / beyond) / 2, (1 - point.y / beyond) / 2,
                   (Ink)(INK_X + axis), text);
    }
}
