#include "render/stroke.h"

#include "render/line.h"

/* What a line may lie behind a surface, in window depth, and still count as lying on it. */
static const double DEPTH_SLACK = 1e-5;

static uint8_t blend_byte(uint8_t over, unsigned over_share, uint8_t under, unsigned under_share)
{
    const unsigned total = over_share + under_share;
    return (uint8_t)((over * over_share + under * under_share + total / 2) / total);
}

/* Porter and Duff's `over`, for straight alpha; `over` is not wholly transparent. */
static Rgba blend(Rgba over, Rgba under)
{
    const unsigned over_share = over.a * 255U;
    const unsigned under_share = under.a * (255U - over.a);
    return (Rgba){blend_byte(over.r, over_share, under.r, under_share),
                  blend_byte(over.g, over_share, under.g, under_share),
                  blend_byte(over.b, over_share, under.b, under_share),
                  (uint8_t)((over_share + under_share + 127) / 255)};
}

static bool is_hidden(const ZBuffer *zbuffer, Vec3 point)
{
    ZSample around[LINE_AROUND];
    line_surroundings(zbuffer, point, around);
    for (size_t i = 0; i < LINE_AROUND; i++) {
        if (around[i] == ZSAMPLE_EMPTY || point.z <= zsample_depth(around[i]) + DEPTH_SLACK) {
            return false;
        }
    }
    return true;
}

static Vec4 to_clip(const Scene *scene, Vec4 point)
{
    return mat4_apply(&scene->projection, mat4_apply(&scene->view, point));
}

static void draw_one(Frame *frame, const Scene *scene, const Stroke *stroke)
{
    const ClipVolume volume = {.planes = stroke->clamp_depth ? CLIP_SIDES : CLIP_CUBE};
    Vec4 from = to_clip(scene, stroke->from);
    Vec4 to = to_clip(scene, stroke->to);
    if (stroke->color.a == 0 || !clip_segment(&volume, &from, &to)) {
        return;
    }
    const bool is_tested = !stroke->on_top && !scene_is_see_through(scene);
    LineWalk walk = line_walk(scene, line_position(scene, from), line_position(scene, to),
                              line_pen(scene, stroke->weight));
    for (LineStep step; line_step(&walk, &step);) {
        if (is_tested && is_hidden(&frame->zbuffer, step.center)) {
            continue;
        }
        for (size_t y = step.covered.top; y < step.covered.bottom; y++) {
            Rgba *row = image_row(&frame->image, y);
            for (size_t x = step.covered.left; x < step.covered.right; x++) {
                row[x] = blend(stroke->color, row[x]);
            }
        }
    }
}

void stroke_draw(Frame *frame, const Scene *scene, const Stroke *strokes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        draw_one(frame, scene, &strokes[i]);
    }
}
