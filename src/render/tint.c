#include "render/tint.h"

#include "render/clip.h"

static const Rgba INSIDE = {232, 72, 56, 255};
static const Rgba INSIDE_OF_RED = {64, 160, 232, 255};
static const Rgba DARK_INK = {16, 16, 20, 255};
static const Rgba PALE_INK = {228, 228, 224, 255};

bool tint_looks_into_cut(const Scene *scene, const Mesh *mesh)
{
    const Mat4 to_world = mat4_multiply(scene->model, mat4_translation(mesh->origin));
    return scene->has_cut &&
           vec4_dot(scene->cut, mat4_apply(&to_world, scene_viewpoint(scene, mesh))) < 0;
}

Tint tint_for_scene(const Scene *scene, const ZBuffer *zbuffer, const bool *reversed,
                    const uint8_t *ink)
{
    Tint tint = {.scene = scene, .zbuffer = zbuffer, .reversed = reversed, .ink = ink};
    Mat4 to_world;
    if (scene->has_spotlight && mat4_invert(scene->view, &to_world)) {
        tint.to_spotlight =
            mat4_multiply(mat4_multiply(scene->spotlight, to_world), scene_samples_to_eye(scene));
    }
    return tint;
}

/* `share` is from 0 to 255. */
static Rgba mix_colors(Rgba from, Rgba to, unsigned share)
{
    return (Rgba){color_blend(from.r, to.r, share), color_blend(from.g, to.g, share),
                  color_blend(from.b, to.b, share), 255};
}

static bool is_inside(const Tint *tint, const Fragments *batch, size_t lane)
{
    return (batch->facing[lane] < 0) != tint->reversed[batch->item[lane]];
}

static bool has_inside(const Tint *tint, const Fragments *batch)
{
    return tint->reversed != NULL && batch->kind == PRIMITIVE_TRIANGLE;
}

void tint_inside(const Tint *tint, Fragments *batch)
{
    for (size_t i = 0; has_inside(tint, batch) && i < batch->count; i++) {
        if (is_inside(tint, batch, i)) {
            const Rgba own = batch->color[i];
            const bool is_red = own.r > own.g + 64 && own.r > own.b + 64;
            batch->color[i] = mix_colors(own, is_red ? INSIDE_OF_RED : INSIDE, 215);
        }
    }
}

static size_t sample_index(const Tint *tint, const Fragments *batch, size_t lane)
{
    return (size_t)batch->row[lane] * tint->zbuffer->width + (size_t)batch->column[lane];
}

/* For the shadings that take no notice of the surface's colour. */
static void redden_inside(const Tint *tint, Fragments *batch)
{
    for (size_t i = 0; i < batch->count; i++) {
        if (is_inside(tint, batch, i)) {
            const Rgba dimmed = mix_colors((Rgba){0}, INSIDE, color_luma(batch->shown[i]));
            batch->shown[i] = mix_colors(batch->shown[i], dimmed, 170);
        }
    }
}

static void ink_edges(const Tint *tint, Fragments *batch)
{
    const bool by_color = scene_shows_colors(tint->scene);
    for (size_t i = 0; i < batch->count; i++) {
        const unsigned ink = tint->ink[sample_index(tint, batch, i)];
        if (ink > 0) {
            const bool on_dark = by_color && color_luma(batch->color[i]) < 72;
            batch->shown[i] = on_dark ? mix_colors(batch->shown[i], PALE_INK, ink * 2 / 5)
                                      : mix_colors(batch->shown[i], DARK_INK, ink * 4 / 5);
        }
    }
}

static void ink_drawing(const Tint *tint, Fragments *batch)
{
    for (size_t i = 0; i < batch->count; i++) {
        batch->shown[i] = color_is_light(tint->scene->background) ? DARK_INK : PALE_INK;
    }
}

static void fade_hidden_lines(const Tint *tint, Fragments *batch)
{
    for (size_t i = 0; i < batch->count; i++) {
        if (tint->ink[sample_index(tint, batch, i)] == 0) {
            batch->shown[i] = mix_colors(batch->shown[i], tint->scene->background,
                                         color_is_light(tint->scene->background) ? 175 : 160);
        }
    }
}

static void fade_outside_spotlight(const Tint *tint, Fragments *batch)
{
    const ClipVolume volume = {.planes = CLIP_CUBE};
    for (size_t i = 0; i < batch->count; i++) {
        const double depth = zsample_depth(tint->zbuffer->samples[sample_index(tint, batch, i)]);
        const Vec4 sample = {batch->column[i] + 0.5, batch->row[i] + 0.5, depth, 1};
        if (clip_outcode(&volume, mat4_apply(&tint->to_spotlight, sample)) != 0) {
            const uint8_t luma = color_luma(batch->shown[i]);
            batch->shown[i] =
                mix_colors((Rgba){luma, luma, luma, 255}, tint->scene->background, 160);
        }
    }
}

void tint_finish(const Tint *tint, Fragments *batch)
{
    const Scene *scene = tint->scene;
    if (has_inside(tint, batch) && !scene_shows_colors(scene)) {
        redden_inside(tint, batch);
    }
    if (tint->ink != NULL) {
        if (scene_is_drawing(scene)) {
            ink_drawing(tint, batch);
        } else if (scene_is_see_through(scene)) {
            fade_hidden_lines(tint, batch);
        } else if (scene->style == STYLE_EDGES && batch->kind == PRIMITIVE_TRIANGLE) {
            ink_edges(tint, batch);
        }
    }
    if (scene->has_spotlight) {
        fade_outside_spotlight(tint, batch);
    }
}
