#include "render/scene.h"

Mat4 scene_mesh_to_eye(const Scene *scene, const Mesh *mesh)
{
    return mat4_multiply(scene->view, mat4_multiply(scene->model, mat4_translation(mesh->origin)));
}

static Mat4 viewport(const Scene *scene)
{
    const double x = (double)scene->width / 2;
    const double y = (double)scene->height / 2;
    return (Mat4){{{x, 0, 0, x}, {0, -y, 0, y}, {0, 0, 0.5, 0.5}, {0, 0, 0, 1}}};
}

static Mat4 eye_to_samples(const Scene *scene)
{
    return mat4_multiply(viewport(scene), scene->projection);
}

Mat4 scene_mesh_to_samples(const Scene *scene, const Mesh *mesh)
{
    return mat4_multiply(eye_to_samples(scene), scene_mesh_to_eye(scene, mesh));
}

ClipVolume scene_clip_volume(const Scene *scene)
{
    return scene->has_cut ? clip_volume_with_cut(scene->cut, &scene->view, &scene->projection)
                          : (ClipVolume){.planes = CLIP_CUBE};
}

static Mat4 inverse_or_zero(Mat4 matrix)
{
    Mat4 inverse = {0};
    mat4_invert(matrix, &inverse);
    return inverse;
}

Mat4 scene_samples_to_eye(const Scene *scene)
{
    return inverse_or_zero(eye_to_samples(scene));
}

Vec4 scene_viewpoint(const Scene *scene, const Mesh *mesh)
{
    /* After the projection all lines of sight are parallel to z. */
    const Mat4 samples_to_eye = scene_samples_to_eye(scene);
    const Mat4 eye_to_mesh = inverse_or_zero(scene_mesh_to_eye(scene, mesh));
    return mat4_apply(&eye_to_mesh, mat4_apply(&samples_to_eye, (Vec4){0, 0, -1, 0}));
}
