#include "app/labels.h"

#include "base/scalar.h"
#include "base/text.h"
#include "render/clip.h"

#include <string.h>

void labels_add(Labels *labels, double x, double y, Ink ink, const char *text)
{
    if (labels->count < MOST_LABELS) {
        Label *label = &labels->items[labels->count++];
        *label = (Label){.x = x, .y = y, .ink = ink};
        text_format(label->text, sizeof label->text, "%s", text);
    }
}

void labels_add_at(Labels *labels, const Scene *scene, Vec3 point, Ink ink, const char *text)
{
    labels_add_tip(labels, scene, (Vec3[]){point, point}, ink, text);
}

void labels_add_tip(Labels *labels, const Scene *scene, const Vec3 line[2], Ink ink,
                    const char *text)
{
    const Mat4 to_clip = mat4_multiply(scene->projection, scene->view);
    Vec4 root = mat4_apply(&to_clip, vec4_point(line[0]));
    Vec4 tip = mat4_apply(&to_clip, vec4_point(line[1]));
    if (clip_segment(&(ClipVolume){.planes = CLIP_SIDES}, &root, &tip) && tip.w > 0) {
        const Vec3 window = ndc_to_window(clip_to_ndc(tip), 1, 1);
        labels_add(labels, window.x, 1 - window.y, ink, text);
    }
}

void labels_write(const Labels *labels, Grid *grid, Region picture, const FitSettings *fit)
{
    for (size_t i = 0; i < labels->count; i++) {
        const Label *label = &labels->items[i];
        const size_t length = size_min(strlen(label->text), picture.columns);
        const double left = round(label->x * (double)picture.columns - (double)length / 2);
        const Region place = {
            (size_t)clamp(left, 0, (double)(picture.columns - length)),
            (size_t)clamp(label->y * (double)picture.rows, 0, (double)picture.rows - 1), length, 1};
        grid_write(grid, place, ink_cell(label->ink, fit), label->text);
    }
}
