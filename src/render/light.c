#include "render/light.h"

#include "base/scalar.h"
#include "mesh/float3.h"
#include "render/twin.h"

/* A photographer's studio, fixed to the camera: unit vectors towards the lamps, in eye space. The
 * key light is well off the axis, so that the three faces at a box's corner all differ. */
static const Float3 KEY = {-0.520F, 0.600F, 0.608F};
static const Float3 FILL = {0.900F, 0.100F, 0.424F};
static const Float3 KEY_HALFWAY = {-0.290F, 0.335F, 0.897F}; /* between KEY and the viewer */

Light light_for_surfaces(const Scene *scene, const Srgb *srgb)
{
    const bool on_light = color_is_light(scene->background);
    const float background = srgb->to_linear[color_luma(scene->background)];
    return (Light){.srgb = srgb,
                   .shade = scene->shade,
                   .darkest = on_light ? 0.008F : 0.012F + float_min(background, 0.03F),
                   .brightest = on_light ? 0.8F : 1,
                   .least_albedo = on_light ? 0.02F : 0.04F,
                   .lift = on_light ? 0.5F : 1.2F,
                   .ambient = on_light ? 0.09F : 0,
                   .fading = 0.5F,
                   .contour = scene->coarse ? 1.6F : 0.9F};
}

Light light_for_lines(const Scene *scene, const Srgb *srgb)
{
    const bool on_light = color_is_light(scene->background);
    const float background = srgb->to_linear[color_luma(scene->background)];
    return (Light){.srgb = srgb,
                   .shade = scene->shade,
                   .darkest = on_light ? 0 : 0.1F + background,
                   .brightest = on_light ? 0.22F * background : 1,
                   .least_albedo = on_light ? 0 : 0.15F,
                   .lift = on_light ? 0 : 3,
                   .ambient = on_light ? 0 : 0.5F,
                   .haze = on_light ? 1 : 0,
                   .fading = 0.45F};
}

Light light_for_wire(const Scene *scene, const Srgb *srgb, double density)
{
    const double t = clamp((density - 0.6) / 0.4, 0, 1);
    const Light surfaces = light_for_surfaces(scene, srgb);
    Light light = light_for_lines(scene, srgb);
    light.darkest = (float)mix(light.darkest, surfaces.darkest, t);
    light.brightest = (float)mix(light.brightest, surfaces.brightest, t);
    light.least_albedo = (float)mix(light.least_albedo, surfaces.least_albedo, t);
    light.lift = (float)mix(light.lift, surfaces.lift, t);
    light.ambient = (float)mix(light.ambient, surfaces.ambient, t);
    light.haze = (float)mix(light.haze, surfaces.haze, t);
    light.contour = (float)mix(light.contour, surfaces.contour, t * t);
    return light;
}

/* The key light falls off faster than Lambert's law says. Terminals show few tones, and this
 * spreads a rounded form over more of them. */
static float diffuse_light(Float3 normal)
{
    const float key = float_max(float3_dot(normal, KEY) * 0.9F + 0.1F, 0);
    const float fill = float_max(float3_dot(normal, FILL), 0);
    const float sky = 0.04F + 0.02F * normal.y + 0.025F * normal.z;
    return key * (0.25F + key * (0.45F + 0.6F * key)) + 0.19F * fill * fill + sky;
}

/* Blinn's highlight, to the power 32. */
static float specular_light(Float3 normal)
{
    float gloss = float_max(float3_dot(normal, KEY_HALFWAY), 0.25F);
    gloss *= gloss;
    gloss *= gloss;
    gloss *= gloss;
    gloss *= gloss;
    return gloss * gloss;
}

/* Bright light rolls off towards 1 instead of clipping, so a white surface keeps its form. */
static int32_t expose(const Light *light, float value)
{
    const float knee = 0.6F;
    const float bounded = float_min(float_max(value, 0), 2 - knee);
    const float over = float_max(bounded - knee, 0);
    const float rolled = bounded - over * over * (0.25F / (1 - knee));
    return srgb_step(light->darkest + (light->brightest - light->darkest) * rolled);
}

static void apply_lamps(const Light *light, Fragments *batch)
{
    const Light l = *light;
    Vectors albedo;
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Rgba color = batch->color[i];
        vectors_set(&albedo, i,
                    (Float3){l.srgb->to_linear[color.r], l.srgb->to_linear[color.g],
                             l.srgb->to_linear[color.b]});
    }
    int32_t steps[3][BATCH_SIZE];

    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Float3 normal = vectors_get(&batch->normal, i);
        const Float3 own = vectors_get(&albedo, i);
        const float strongest = float_max(float_max(own.x, own.y), own.z);
        const float grey = float_max(l.least_albedo - strongest, 0);
        const float exposure = 1 + l.lift * (1 - strongest) * (1 - strongest);
        const float faded = l.fading * batch->distance[i];
        const float open = float_max(1 - l.contour * batch->contour[i], 0.2F);
        const float reaching = (1 - faded) * open * open;
        const float highlight = specular_light(normal) * reaching;
        const float diffuse =
            ((diffuse_light(normal) + l.ambient) * reaching + 0.1F * highlight) * exposure;
        const float white = grey * diffuse + 0.07F * highlight + l.haze * faded;
        steps[0][i] = expose(&l, own.x * diffuse + white);
        steps[1][i] = expose(&l, own.y * diffuse + white);
        steps[2][i] = expose(&l, own.z * diffuse + white);
    }
    const uint8_t *to_byte = l.srgb->to_byte;
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        batch->shown[i] =
            (Rgba){to_byte[steps[0][i]], to_byte[steps[1][i]], to_byte[steps[2][i]], 255};
    }
}

AVX2_TWIN static void apply_lamps_avx2(const Light *light, Fragments *batch)
{
    apply_lamps(light, batch);
}

/* The ramp is even in the encoded values, as the eye sees them. */
static void show_depth(const Light *light, Fragments *batch)
{
    const float near = light->srgb->to_byte[srgb_step(light->brightest)];
    const float far = light->srgb->to_byte[srgb_step(light->darkest)];
    for (size_t i = 0; i < batch->count; i++) {
        const uint8_t grey = (uint8_t)(near + (far - near) * batch->distance[i] + 0.5F);
        batch->shown[i] = (Rgba){grey, grey, grey, 255};
    }
}

static void show_normals(Fragments *batch)
{
    for (size_t i = 0; i < batch->count; i++) {
        const Float3 normal = vectors_get(&batch->normal, i);
        batch->shown[i] = (Rgba){color_byte((normal.x + 1) / 2), color_byte((normal.y + 1) / 2),
                                 color_byte((normal.z + 1) / 2), 255};
    }
}

void light_apply(const Light *light, Fragments *batch)
{
    switch (light->shade) {
    case SHADE_LIT:
    case SHADE_FLAT:
        (batch->has_avx2 ? apply_lamps_avx2 : apply_lamps)(light, batch);
        break;
    case SHADE_DEPTH:
        show_depth(light, batch);
        break;
    case SHADE_NORMAL:
        show_normals(batch);
        break;
    case SHADE_UNLIT:
        for (size_t i = 0; i < BATCH_SIZE; i++) {
            batch->shown[i] = batch->color[i];
            batch->shown[i].a = 255;
        }
        break;
    }
}
