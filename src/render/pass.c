#include "render/pass.h"

#include "base/clock.h"

#include <string.h>

#define SECONDS_BETWEEN_POLLS 0.001

Loops loops_choose(void)
{
#if HAVE_AVX2_CODE
    if (cpu_has_avx2()) {
        return (Loops){sieve_place_vertices_avx2, sieve_triangles_avx2, sketch_sieve_avx2,
                       bulk_draw_triangles_avx2, bulk_draw_points_avx2};
    }
#endif
    return (Loops){sieve_place_vertices, sieve_triangles, sketch_sieve, bulk_draw_triangles,
                   bulk_draw_points};
}

bool pass_goes_on(Pass *pass, size_t worker)
{
    if (pass->interrupt.wanted != NULL && clock_now() >= pass->next_poll[worker]) {
        pass->next_poll[worker] = clock_now() + SECONDS_BETWEEN_POLLS;
        if (interrupt_wanted(&pass->interrupt)) {
            pass->interrupted = true;
        }
    }
    return !pass->interrupted;
}

Band pass_open_band(const Pass *pass, ZSample *samples, Range rows)
{
    const size_t width = pass->zbuffer->width;
    /* ZSAMPLE_EMPTY has every bit set. */
    memset(samples + rows.first * width, 0xFF, (rows.end - rows.first) * width * sizeof *samples);
    return (Band){samples, (int32_t)width, (int32_t)rows.first, (int32_t)rows.end};
}

void pass_draw_lines_and_points(const Pass *pass, const Band *band, Range numbers)
{
    const Mesh *mesh = pass->pipeline.mesh;
    for (size_t i = numbers.first; i < size_min(numbers.end, mesh->line_count); i++) {
        pipeline_draw_line(&pass->pipeline, band, i);
    }
    if (numbers.first < mesh->point_count) {
        const Range points = {numbers.first, size_min(numbers.end, mesh->point_count)};
        pass->loops.draw_points(&pass->pipeline, band, points);
    }
}
