#include "app/picture.h"

#include "app/guides.h"
#include "app/observer.h"
#include "app/sheet.h"

static bool is_blank(const Image *image)
{
    for (size_t i = 0; i < image->width * image->height; i++) {
        if (image->pixels[i].a != 0) {
            return false;
        }
    }
    return true;
}

RenderResult picture_draw(Picture *picture, const Viewer *viewer, const Scene *canvas)
{
    picture->labels.count = 0;
    picture->pickable = false;
    picture->is_blank = false;
    if (viewer_shows_sheet(viewer)) {
        return sheet_draw(picture, viewer, canvas);
    }
    if (viewer->observing != OBSERVE_NOT) {
        return observer_draw(picture, viewer, canvas);
    }
    const View view = viewer_view(viewer);
    picture->scene = viewer_scene(viewer, &view, canvas);
    const RenderResult result =
        renderer_draw(viewer->subject.model->renderer, &picture->scene, &picture->frame);
    if (result == RENDER_DONE) {
        picture->is_blank = is_blank(&picture->frame.image);
        guides_draw(&picture->frame, &picture->labels, viewer, &picture->scene);
        if (viewer->inspecting) {
            guides_mark_vanishing_points(&picture->labels, &picture->scene);
        }
        picture->pickable = true;
    }
    return result;
}

bool picture_pick(const Picture *picture, size_t x, size_t y, Vec3 *point)
{
    const ZBuffer *zbuffer = &picture->frame.zbuffer;
    if (!picture->pickable || x >= zbuffer->width || y >= zbuffer->height) {
        return false;
    }
    const ZSample sample = zbuffer->samples[y * zbuffer->width + x];
    Mat4 eye_to_world;
    if (sample == ZSAMPLE_EMPTY || !mat4_invert(picture->scene.view, &eye_to_world)) {
        return false;
    }
    const Mat4 to_eye = scene_samples_to_eye(&picture->scene);
    const Vec4 eye =
        mat4_apply(&to_eye, (Vec4){(double)x + 0.5, (double)y + 0.5, zsample_depth(sample), 1});
    *point = mat4_point(&eye_to_world, vec4_divide(eye));
    return eye.w != 0;
}

void picture_free(Picture *picture)
{
    frame_free(&picture->frame);
    frame_free(&picture->pane);
    *picture = (Picture){0};
}
