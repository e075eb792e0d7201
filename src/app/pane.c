#include "app/pane.h"

#include "base/scalar.h"

#include <string.h>

Region pane_cells(const Scene *canvas)
{
    return (Region){0, 0, (size_t)round((double)canvas->width / canvas->cell.width),
                    (size_t)round((double)canvas->height / canvas->cell.height)};
}

static size_t to_samples(size_t cells, double cell_size, size_t most)
{
    return size_min((size_t)round((double)cells * cell_size), most);
}

Pane pane_of_cells(const Scene *canvas, Region cells)
{
    const size_t x = to_samples(cells.column, canvas->cell.width, canvas->width - 1);
    const size_t y = to_samples(cells.row, canvas->cell.height, canvas->height - 1);
    return (Pane){x, y,
                  size_max(to_samples(cells.columns, canvas->cell.width, canvas->width - x), 1),
                  size_max(to_samples(cells.rows, canvas->cell.height, canvas->height - y), 1)};
}

Scene pane_canvas(const Scene *canvas, Pane pane)
{
    Scene part = *canvas;
    part.width = pane.width;
    part.height = pane.height;
    return part;
}

bool pane_clear_picture(Picture *picture, const Scene *canvas)
{
    Frame *frame = &picture->frame;
    if (!image_resize(&frame->image, canvas->width, canvas->height) ||
        !zbuffer_resize(&frame->zbuffer, canvas->width, canvas->height)) {
        return false;
    }
    for (size_t i = 0; i < canvas->width * canvas->height; i++) {
        frame->image.pixels[i] = (Rgba){0};
        frame->zbuffer.samples[i] = ZSAMPLE_EMPTY;
    }
    frame->visibility_seconds = 0;
    frame->shading_seconds = 0;
    return true;
}

void pane_place(Picture *picture, Pane pane, size_t first_label)
{
    Frame *whole = &picture->frame;
    const Frame *part = &picture->pane;
    for (size_t y = 0; y < pane.height; y++) {
        const size_t to = (pane.y + y) * whole->image.width + pane.x;
        const size_t from = y * pane.width;
        memcpy(whole->image.pixels + to, part->image.pixels + from, pane.width * sizeof(Rgba));
        memcpy(whole->zbuffer.samples + to, part->zbuffer.samples + from,
               pane.width * sizeof(ZSample));
    }
    whole->visibility_seconds += part->visibility_seconds;
    whole->shading_seconds += part->shading_seconds;

    for (size_t i = first_label; i < picture->labels.count; i++) {
        Label *label = &picture->labels.items[i];
        label->x = ((double)pane.x + label->x * (double)pane.width) / (double)whole->image.width;
        label->y = ((double)pane.y + label->y * (double)pane.height) / (double)whole->image.height;
    }
}
