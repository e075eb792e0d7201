#include "base/image.h"

#include "base/memory.h"

bool image_resize(Image *image, size_t width, size_t height)
{
    size_t count = 0;
    if (__builtin_mul_overflow(width, height, &count)) {
        return false;
    }
    if (image->pixels == NULL || count > image->capacity) {
        Rgba *pixels = memory_array(count, sizeof *pixels);
        if (pixels == NULL) {
            return false;
        }
        free(image->pixels);
        image->pixels = pixels;
        image->capacity = count;
    }
    image->width = width;
    image->height = height;
    return true;
}

void image_free(Image *image)
{
    free(image->pixels);
    *image = (Image){0};
}
