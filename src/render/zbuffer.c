#include "render/zbuffer.h"

#include "base/pages.h"

#include <stdlib.h>

bool zbuffer_resize(ZBuffer *zbuffer, size_t width, size_t height)
{
    if (height != 0 && width > SIZE_MAX / height) {
        return false;
    }
    if (width * height > zbuffer->capacity) {
        ZSample *samples = pages_array(width * height, sizeof *samples);
        if (samples == NULL) {
            return false;
        }
        free(zbuffer->samples);
        zbuffer->samples = samples;
        zbuffer->capacity = width * height;
    }
    zbuffer->width = width;
    zbuffer->height = height;
    return true;
}

void zbuffer_free(ZBuffer *zbuffer)
{
    free(zbuffer->samples);
    *zbuffer = (ZBuffer){0};
}
