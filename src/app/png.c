#include "app/png.h"

#ifdef HAVE_PNG

#include <png.h>

bool png_encode(const Image *image, Buffer *file, Error *error)
{
    /* libpng counts the bytes of an image in 32 bits. */
    if (image->width == 0 || image->height == 0 ||
        image->height > PNG_UINT_31_MAX / sizeof(Rgba) / image->width) {
        return error_set(error, "a PNG cannot have %zux%zu pixels", image->width, image->height);
    }
    png_image png = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)image->width,
        .height = (png_uint_32)image->height,
        .format = PNG_FORMAT_RGBA,
    };
    /* Room for the worst case saves compressing twice, and untouched pages cost nothing. */
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    char *room = buffer_room(file, size);
    if (room == NULL) {
        return error_no_memory(error);
    }
    if (!png_image_write_to_memory(&png, room, &size, 0, image->pixels, 0, NULL)) {
        return error_set(error, "cannot make the PNG: %s", png.message);
    }
    file->length += size;
    return true;
}

#else

bool png_encode(const Image *image, Buffer *file, Error *error)
{
    (void)image;
    (void)file;
    return error_set(error, "this build cannot write PNG: it was made without libpng");
}

#endif
