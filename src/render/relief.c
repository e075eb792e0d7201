#include "render/relief.h"

#include "base/memory.h"
#include "base/pages.h"
#include "base/range.h"
#include "mesh/float3.h"
#include "render/twin.h"

#include <string.h>

enum { BAND_ROWS = 16, FEWEST_TAPS = 8 };

/* So deep that no sum of neighbours which includes it looks like a rise. */
static const float EMPTY = -4;

/* The least difference of heights that is more than rounding. */
static const double NOISE = 1e-7;

/* Figures of the heights in some rows. */
struct ReliefBand {
    float low, high;
    double count, sum, squares;
};

typedef struct {
    Relief *relief;
    const ZBuffer *zbuffer;
} Survey;

/* Contours are as wide as a number of cells, so they look alike however a cell is sampled. */
static double contour_radius(const Scene *scene)
{
    const double cells = scene->coarse ? 2.0 : 1.6;
    const double picture = fmin((double)scene->width, (double)scene->height * scene->sample_aspect);
    return fmax(fmax(cells * scene->cell.width, 0.015 * picture), 1.5);
}

/* A sunflower's spiral covers half a disc evenly, whatever the number of its seeds. */
static void place_taps(Relief *relief, double radius, double aspect)
{
    const double golden_section = 0.6180339887498949;
    const size_t count = (size_t)clamp(radius * radius / aspect / 3, FEWEST_TAPS, RELIEF_MOST_TAPS);
    relief->tap_count = 0;
    for (size_t i = 0; i < count; i++) {
        const double reach = radius * sqrt(((double)i + 0.5) / (double)count);
        const double angle = PI * golden_section * (double)i;
        const double right = round(reach * cos(angle));
        const double down = round(reach * sin(angle) / aspect);
        if (right != 0 || down != 0) {
            relief->taps[relief->tap_count++] = (ReliefTap){
                .offset = (ptrdiff_t)down * (ptrdiff_t)relief->stride + (ptrdiff_t)right,
                .x = (float)right,
                .y = (float)(-down * aspect),
                .inverse_length = (float)(1 / hypot(right, down * aspect))};
        }
    }
}

static void fill_empty(float *heights, size_t strips)
{
    for (size_t strip = 0; strip < strips; strip++) {
        for (size_t i = 0; i < RELIEF_STRIP; i++) {
            heights[strip * RELIEF_STRIP + i] = EMPTY;
        }
    }
}

/* The margin at the end of each row serves the start of the next as well. */
static bool lay_out(Relief *relief, const ZBuffer *zbuffer, double radius, double aspect)
{
    const size_t strips = divide_up(zbuffer->width + (size_t)ceil(radius), RELIEF_STRIP);
    const size_t margin = (size_t)ceil(radius / aspect) + 1;
    relief->stride = strips * RELIEF_STRIP;
    const size_t count = (zbuffer->height + 2 * margin) * relief->stride;
    if (relief->storage == NULL || count > relief->storage_capacity) {
        free(relief->storage);
        relief->storage = pages_array(count, sizeof(float));
        relief->storage_capacity = count;
    }
    float *storage = relief->storage;
    if (storage == NULL) {
        return false;
    }
    relief->heights = storage + margin * relief->stride;
    fill_empty(storage, margin * strips);
    fill_empty(relief->heights + zbuffer->height * relief->stride, margin * strips);

    bool *covered = memory_reserve(relief->covered, &relief->covered_capacity,
                                   zbuffer->height * strips, sizeof *covered);
    relief->covered = covered != NULL ? covered : relief->covered;
    ReliefBand *bands = memory_reserve(relief->bands, &relief->band_capacity,
                                       divide_up(zbuffer->height, BAND_ROWS), sizeof *bands);
    relief->bands = bands != NULL ? bands : relief->bands;
    return covered != NULL && bands != NULL;
}

static bool is_strip_empty(const ZSample *samples)
{
    ZSample all = ZSAMPLE_EMPTY;
    for (size_t i = 0; i < RELIEF_STRIP; i++) {
        all &= samples[i];
    }
    return all == ZSAMPLE_EMPTY;
}

/* Running figures, one set for each place in a strip, so that adding a strip is vector code. */
typedef struct {
    float low[RELIEF_STRIP], high[RELIEF_STRIP];
    float count[RELIEF_STRIP], sum[RELIEF_STRIP], squares[RELIEF_STRIP];
} Tally;

static inline float height_of(ZSample sample)
{
    return (float)(int32_t)(~sample >> 33) * 0x1p-31F;
}

/* Sums are of differences from `base`, as floats are too short for the heights' own squares. */
static inline void survey_strip(const ZSample *restrict samples, float base,
                                float *restrict heights, Tally *restrict tally)
{
    for (size_t i = 0; i < RELIEF_STRIP; i++) {
        const float covered = zsample_primitive(samples[i]) != UINT32_MAX ? 1 : 0;
        const float height = height_of(samples[i]); /* 0 where empty */
        const float offset = (height - base) * covered;
        heights[i] = height + EMPTY * (1 - covered);
        tally->low[i] = float_min(tally->low[i], height + (1 - covered));
        tally->high[i] = float_max(tally->high[i], height);
        tally->count[i] += covered;
        tally->sum[i] += offset;
        tally->squares[i] += offset * offset;
    }
}

static ReliefBand close_tally(const Tally *tally, double base)
{
    ReliefBand band = {.low = 1};
    for (size_t i = 0; i < RELIEF_STRIP; i++) {
        band.low = float_min(band.low, tally->low[i]);
        band.high = float_max(band.high, tally->high[i]);
        band.count += tally->count[i];
        band.sum += tally->sum[i] + base * tally->count[i];
        band.squares += tally->squares[i] + base * (2.0 * tally->sum[i] + base * tally->count[i]);
    }
    return band;
}

static float greatest_height(const ZSample *samples)
{
    float greatest = 0;
    for (size_t i = 0; i < RELIEF_STRIP; i++) {
        greatest = float_max(greatest, height_of(samples[i]));
    }
    return greatest;
}

/* A row's last strip may be short; it is then filled up, in `spare`. */
static const ZSample *whole_strip(const ZBuffer *zbuffer, size_t x, size_t y, ZSample *spare)
{
    const ZSample *samples = zbuffer->samples + y * zbuffer->width + x;
    if (x + RELIEF_STRIP <= zbuffer->width) {
        return samples;
    }
    memset(spare, 0xFF, RELIEF_STRIP * sizeof *spare);
    return memcpy(spare, samples, (zbuffer->width - x) * sizeof *samples);
}

static void survey_band(void *context, size_t band, size_t worker)
{
    (void)worker;
    const Survey *survey = context;
    const ZBuffer *zbuffer = survey->zbuffer;
    Relief *relief = survey->relief;
    Tally tally = {0};
    for (size_t i = 0; i < RELIEF_STRIP; i++) {
        tally.low[i] = 1;
    }
    float base = 0;
    const Range rows = range_chunk(zbuffer->height, band, BAND_ROWS);
    for (size_t y = rows.first; y < rows.end; y++) {
        float *heights = relief->heights + y * relief->stride;
        fill_empty(heights, relief->stride / RELIEF_STRIP);
        for (size_t x = 0; x < zbuffer->width; x += RELIEF_STRIP) {
            ZSample spare[RELIEF_STRIP];
            const ZSample *samples = whole_strip(zbuffer, x, y, spare);
            const bool is_covered = !is_strip_empty(samples);
            relief->covered[(y * relief->stride + x) / RELIEF_STRIP] = is_covered;
            if (is_covered) {
                base = base > 0 ? base : greatest_height(samples);
                survey_strip(samples, base, heights + x, &tally);
            }
        }
    }
    relief->bands[band] = close_tally(&tally, base);
}

AVX2_TWIN static void survey_band_avx2(void *context, size_t band, size_t worker)
{
    survey_band(context, band, worker);
}

/* The plane of a picture's samples at some height is a plane in eye space too. This finds how far
 * apart two samples on it are, and how fast it moves as the height changes. */
static double rise_at(const Scene *scene, double height)
{
    const Mat4 to_eye = scene_samples_to_eye(scene);
    const Vec4 point = mat4_apply(
        &to_eye, (Vec4){(double)scene->width / 2, (double)scene->height / 2, 1 - height, 1});
    const Mat4 columns = mat4_transpose(to_eye);
    Vec3 along[3]; /* the derivatives of the point by x, y and depth, but for a common factor */
    for (int axis = 0; axis < 3; axis++) {
        const Vec4 step = mat4_row(&columns, axis);
        along[axis] = vec3_step(vec3_scale(vec4_xyz(step), point.w), vec4_xyz(point), -step.w);
    }
    const Vec3 normal = vec3_normalize(vec3_cross(along[0], along[1]));
    return clamp(vec3_length(along[0]) / fabs(vec3_dot(along[2], normal)), NOISE, 1);
}

/* `depth` spans all the depths in view. Light leaves out those far beyond the rest: a speck in the
 * distance comes and goes with the sampling, and would make the whole picture flicker. */
static void find_range(Relief *relief, const Scene *scene)
{
    ReliefBand all = {.low = 1};
    for (size_t i = 0; i < divide_up(scene->height, BAND_ROWS); i++) {
        const ReliefBand *band = &relief->bands[i];
        all.low = float_min(all.low, band->low);
        all.high = float_max(all.high, band->high);
        all.count += band->count;
        all.sum += band->sum;
        all.squares += band->squares;
    }
    relief->count = all.count;
    const double count = fmax(all.count, 1);
    const double mean = all.sum / count;
    const double spread = 3.5 * sqrt(fmax(all.squares / count - mean * mean, 0));
    const double far = scene->shade == SHADE_DEPTH ? all.low : fmax(all.low, mean - spread);
    const double near = all.high;

    const double far_rise = rise_at(scene, all.low);
    const double near_rise = rise_at(scene, near);
    const double growth = near - all.low > NOISE ? (near_rise - far_rise) / (near - all.low) : 0;
    relief->rise = (float)(near_rise - growth * near);
    relief->rise_growth = (float)growth;

    /* A plate seen head-on has no depth to stretch: it is all near. Light needs less help from the
     * depth than depth alone does, and should not jump as the plate begins to turn. */
    const double size = sqrt(count * scene->sample_aspect) * near_rise;
    const double least = size * (scene->shade == SHADE_DEPTH ? 0.005 : 0.5);
    relief->near = (float)near;
    relief->inverse_range = (float)(1 / fmax(near - far, fmax(fmin(least, near / 2), 8 * NOISE)));
}

bool relief_survey(Relief *relief, const ZBuffer *zbuffer, const Scene *scene, Pool *pool)
{
    const double radius = contour_radius(scene);
    const double aspect = clamp(scene->sample_aspect, 0.05, 20);
    if (!lay_out(relief, zbuffer, radius, aspect)) {
        return false;
    }
    place_taps(relief, radius, aspect);
    Survey survey = {relief, zbuffer};
    pool_run(pool, divide_up(zbuffer->height, BAND_ROWS),
             relief->has_avx2 ? survey_band_avx2 : survey_band, &survey);
    find_range(relief, scene);
    return true;
}

void relief_free(Relief *relief)
{
    free(relief->storage);
    free(relief->covered);
    free(relief->bands);
    *relief = (Relief){0};
}

/* Pseudodepth is linear across the picture of any plane, however steep, so two opposite neighbours
 * average to the height between them. They average higher only in a hollow, or behind an edge. */
static ReliefStrip read_strip(const Relief *relief, size_t column, size_t row, size_t taps)
{
    const float slight = 0.18F; /* bends, as changes of slope: one that stays unshaded */
    const float sharp = 1.6F;   /* and one that counts in full */
    const float *heights = relief->heights + row * relief->stride + column;
    ReliefStrip strip;
    float gain[RELIEF_STRIP];
    float sum[RELIEF_STRIP] = {0};
    for (size_t i = 0; i < RELIEF_STRIP; i++) {
        strip.distance[i] = float_saturate((relief->near - heights[i]) * relief->inverse_range);
        gain[i] = 1 / ((relief->rise + relief->rise_growth * heights[i]) * (sharp - slight));
    }
    for (size_t t = 0; t < taps; t++) {
        const ReliefTap tap = relief->taps[t];
        const float *ahead = heights + tap.offset;
        const float *behind = heights - tap.offset;
#pragma GCC unroll 2

        for (size_t i = 0; i < RELIEF_STRIP; i++) {
            const float bend = (ahead[i] + behind[i] - 2 * heights[i]) * tap.inverse_length;
            sum[i] += float_saturate(bend * gain[i] - slight / (sharp - slight));
        }
    }
    const float share = 1 / float_max((float)taps, 1);
    for (size_t i = 0; i < RELIEF_STRIP; i++) {
        strip.contour[i] = sum[i] * share;
    }
    return strip;
}

AVX2_TWIN static ReliefStrip read_strip_avx2(const Relief *relief, size_t column, size_t row,
                                             size_t taps)
{
    return read_strip(relief, column, row, taps);
}

ReliefStrip relief_strip(const Relief *relief, size_t column, size_t row, bool with_contours)
{
    return (relief->has_avx2 ? read_strip_avx2 : read_strip)(relief, column, row,
                                                             with_contours ? relief->tap_count : 0);
}

/* Fits a plane by least squares to those neighbours that lie on the same surface. */
Float3 relief_normal(const Relief *relief, size_t column, size_t row)
{
    const float steepest = 5;
    const float damping = 0.01F; /* so that a lone point faces the viewer */
    const float *height = relief->heights + row * relief->stride + column;
    const float gain = 1 / (relief->rise + relief->rise_growth * *height);
    /* Sums over the neighbours of x·(x, y, rise) and y·(x, y, rise). The normal is perpendicular
     * to all of those, and so to both sums. */
    Float3 by_x = {damping, 0, 0};
    Float3 by_y = {0, damping, 0};
    for (size_t t = 0; t < relief->tap_count; t++) {
        const ReliefTap tap = relief->taps[t];
        const float ahead = (height[tap.offset] - *height) * gain;
        const float behind = (*height - height[-tap.offset]) * gain;
        const float has_ahead = (float)(fabsf(ahead) * tap.inverse_length < steepest);
        const float has_behind = (float)(fabsf(behind) * tap.inverse_length < steepest);
        const float count = has_ahead + has_behind;
        const Float3 both = {tap.x * count, tap.y * count, ahead * has_ahead + behind * has_behind};
        by_x = float3_add(by_x, float3_scale(both, tap.x));
        by_y = float3_add(by_y, float3_scale(both, tap.y));
    }
    return float3_cross(by_x, by_y);
}
