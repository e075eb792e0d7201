#include "load/codec.h"

#ifdef HAVE_PNG

#include <png.h>
#include <stdlib.h>
#include <string.h>

/* Deflate packs at most 1032 bytes into one, and a byte holds at most 8 texels. */
enum { MOST_TEXELS_PER_BYTE = 1032 * 8, ROWS_BETWEEN_CHECKS = 16 };

typedef struct {
    CodecJob *job;
    size_t offset;
} PngSource;

static void on_error(png_structp png, png_const_charp message)
{
    codec_refuse(png_get_error_ptr(png), "the PNG image is damaged: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

/* libpng's own message would make a lack of memory look like damage. */
static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    void *memory = malloc(size);
    if (memory == NULL) {
        codec_no_memory(png_get_mem_ptr(png));
    }
    return memory;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
    PngSource *source = png_get_io_ptr(png);
    if (count > source->job->length - source->offset) {
        codec_refuse(source->job, "the PNG image is truncated");
        png_longjmp(png, 1);
    }
    memcpy(bytes, source->job->bytes + source->offset, count);
    source->offset += count;
}

/* Colour profiles and gamma are skipped: 3D programs take a texture's bytes for sRGB. */
static void read_image(png_structp png, png_infop info, CodecJob *job)
{
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    const size_t width = png_get_image_width(png, info);
    const size_t height = png_get_image_height(png, info);
    if (!codec_check_size(job, width, height, MOST_TEXELS_PER_BYTE)) {
        return;
    }
    if (!image_resize(job->image, width, height)) {
        codec_no_memory(job);
        return;
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++) {
        for (size_t y = 0; y < height; y++) {
            if (y % ROWS_BETWEEN_CHECKS == 0 && !codec_may_go_on(job)) {
                return;
            }
            png_read_row(png, (png_bytep)image_row(job->image, y), NULL);
        }
    }
}

static void read_guarded(png_structp png, png_infop info, CodecJob *job)
{
    if (setjmp(png_jmpbuf(png)) == 0) {
        read_image(png, info, job);
    }
}

void codec_png(CodecJob *job)
{
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, job, on_error, on_warning,
                                               job, allocate, NULL);
    png_infop info = png_create_info_struct(png);
    if (info == NULL) {
        codec_no_memory(job);
    } else {
        PngSource source = {job, 0};
        png_set_read_fn(png, &source, read_bytes);
        read_guarded(png, info, job);
    }
    png_destroy_read_struct(&png, &info, NULL);
}

#endif
