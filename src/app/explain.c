#include "app/explain.h"

#include "app/record.h"
#include "base/text.h"
#include "render/clip.h"

static int digits_for(const Record *record)
{
    return record->json ? 15 : 6;
}

/* For people, rounding noise beside the other numbers is shown as the 0 that it stands for. */
static void tidy(const Record *record, double *numbers, size_t count)
{
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        largest = fmax(largest, fabs(numbers[i]));
    }
    for (size_t i = 0; i < count && !record->json; i++) {
        numbers[i] = fabs(numbers[i]) < largest * 1e-14 ? 0 : numbers[i];
    }
}

static void record_point(Record *record, const char *key, Vec4 point, size_t count)
{
    double numbers[] = {point.x, point.y, point.z, point.w};
    tidy(record, numbers, count);
    record_numbers(record, key, numbers, count, digits_for(record));
}

static void record_transform(Record *record, const char *key, Mat4 matrix)
{
    for (size_t row = 0; row < 4; row++) {
        tidy(record, matrix.m[row], 4);
    }
    record_matrix(record, key, &matrix, digits_for(record));
}

static void record_outcode(Record *record, Outcode outcode)
{
    static const char *const planes[] = {"left", "right", "bottom", "top", "near", "far", "cut"};
    char outside[64] = "";
    for (unsigned bit = 0; bit < CLIP_PLANES; bit++) {
        if ((outcode >> bit & 1U) != 0) {
            text_append(outside, sizeof outside, "%s%s", outside[0] != '\0' ? ", " : "",
                        planes[bit]);
        }
    }
    record_count(record, "outcode", outcode);
    record_remark(record, "%s%s", outcode == 0 ? "inside the view volume" : "outside: ", outside);
}

void explain_write(const Viewer *viewer, Vec3 point, bool json, Buffer *out)
{
    const Scene scene = viewer_cell_scene(viewer);
    const ClipVolume volume = scene_clip_volume(&scene);
    const Vec4 world = mat4_apply(&scene.model, vec4_point(point));
    const Vec4 eye = mat4_apply(&scene.view, world);
    const Vec4 clip = mat4_apply(&scene.projection, eye);
    const Outcode outcode = clip_outcode(&volume, clip);

    Record record = {.out = out, .json = json, .key_width = 19};
    record_point(&record, "world", world, 3);
    record_transform(&record, "view_matrix", scene.view);
    record_point(&record, "eye", eye, 3);
    record_remark(&record, "view_matrix * world");
    record_transform(&record, "projection_matrix", scene.projection);
    record_point(&record, "clip", clip, 4);
    record_remark(&record, "projection_matrix * eye");
    record_outcode(&record, outcode);
    if (clip.w > 0) {
        const Vec3 ndc = clip_to_ndc(clip);
        record_point(&record, "ndc", vec4_point(ndc), 3);
        record_remark(&record, "clip / w; z is the pseudodepth");
        record_point(&record, "window", vec4_point(ndc_to_window(ndc, scene.width, scene.height)),
                     3);
        record_remark(&record, "in %zux%zu from the bottom left", scene.width, scene.height);
    } else {
        record_none(&record, "ndc", "w <= 0: it is clipped before the division");
        record_none(&record, "window", "it is not in front of the eye");
    }
    record_end(&record);
}
