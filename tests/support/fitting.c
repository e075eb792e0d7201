#include "support/fitting.h"

#include <check.h>

Rgba pattern_flat(const void *context, double x, double y)
{
    (void)x;
    (void)y;
    return *(const Rgba *)context;
}

Image drawing_sample(Drawing drawing, const FitSettings *settings)
{
    const Sampling sampling = fit_sampling(settings);
    Image image = {0};
    ck_assert(
        image_resize(&image, drawing.columns * sampling.across, drawing.rows * sampling.down));
    for (size_t y = 0; y < image.height; y++) {
        for (size_t x = 0; x < image.width; x++) {
            image_row(&image, y)[x] =
                drawing.pattern(drawing.context, ((double)x + 0.5) / (double)sampling.across,
                                ((double)y + 0.5) / (double)sampling.down);
        }
    }
    return image;
}

Grid drawing_fit(Drawing drawing, const FitSettings *settings)
{
    Image image = drawing_sample(drawing, settings);
    Grid grid = {0};
    Fitter *fitter = fitter_create(NULL);
    ck_assert(fitter != NULL && grid_resize(&grid, drawing.columns, drawing.rows));
    ck_assert(fitter_fit(fitter, settings, &image, &grid, &(Interrupt){0}));
    fitter_destroy(fitter);
    image_free(&image);
    return grid;
}

Cell pattern_fit(Pattern *pattern, const void *context, const FitSettings *settings)
{
    Grid grid = drawing_fit((Drawing){pattern, context, 1, 1}, settings);
    const Cell cell = grid.cells[0];
    grid_free(&grid);
    return cell;
}
