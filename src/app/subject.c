#include "app/subject.h"

#include "mesh/reach.h"

static void measure(const void *context, Reach *reach)
{
    const Subject *subject = context;
    reach_mesh(reach, &subject->model->mesh, &subject->placement, subject->model->pool);
}

Box subject_extent(const Subject *subject, const Compass *compass)
{
    Reach reach = {.center = box_center(subject->bounds),
                   .directions = {compass->right, compass->up, compass->front,
                                  vec3_scale(compass->right, -1), vec3_scale(compass->up, -1),
                                  vec3_scale(compass->front, -1)}};
    measure(subject, &reach);
    const double *distances = reach.distances;
    return (Box){{-distances[3], -distances[4], -distances[5]},
                 {distances[0], distances[1], distances[2]}};
}

Subject subject_place(const Model *model, const Options *options)
{
    const Vec3 angles = options->rotation;
    Mat4 placement = mat4_scaling(options->scale);
    placement = mat4_multiply(mat4_rotation((Vec3){1, 0, 0}, angles.x), placement);
    placement = mat4_multiply(mat4_rotation((Vec3){0, 1, 0}, angles.y), placement);
    placement = mat4_multiply(mat4_rotation((Vec3){0, 0, 1}, angles.z), placement);

    Subject subject = {.model = model, .placement = placement, .bounds = box_empty()};
    for (unsigned corner = 0; corner < BOX_CORNERS; corner++) {
        const Vec3 placed = mat4_point(&placement, box_corner(model->mesh.bounds, corner));
        subject.bounds = box_include(subject.bounds, placed);
    }
    if (vec3_length(angles) > 0) {
        /* The box around a turned box is too large: the model would float above its grid. */
        const Vec3 center = box_center(subject.bounds);
        const Compass axes = compass_with_up((Vec3){0, 1, 0});
        const Box extent = subject_extent(&subject, &axes);
        subject.bounds = (Box){vec3_add(center, extent.min), vec3_add(center, extent.max)};
    }
    subject.radius = box_radius(subject.bounds);
    return subject;
}

View subject_view(const Subject *subject, const Viewpoint *viewpoint, const Compass *compass,
                  double aspect)
{
    const Shape shape = {subject->bounds, measure, subject};
    return viewpoint_resolve(viewpoint, compass, &shape, aspect);
}
