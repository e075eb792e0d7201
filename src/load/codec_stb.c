#include "load/codec.h"

#ifdef HAVE_STB

#include "base/scalar.h"

#include <limits.h>
#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* Run lengths reach 128; only the dictionaries of GIF and PNG reach more. */
    RUN_TEXELS_PER_BYTE = 128,
    PACKED_TEXELS_PER_BYTE = 1032 * 8,
    STB_READ_AHEAD = 128,
    BYTES_BETWEEN_CHECKS = 1 << 16,
};

/* stb_image takes what lies beyond the end for zeros, so we watch what it asks for. */
typedef struct {
    CodecJob *job;
    size_t offset, next_check;
    bool ran_out;
} StbSource;

static int read_bytes(void *context, char *bytes, int wanted)
{
    StbSource *source = context;
    if (source->offset >= source->next_check) {
        source->next_check = source->offset + BYTES_BETWEEN_CHECKS;
        if (!codec_may_go_on(source->job)) {
            source->offset = source->job->length;
        }
    }
    const size_t count = size_min((size_t)wanted, source->job->length - source->offset);
    memcpy(bytes, source->job->bytes + source->offset, count);
    memset(bytes + count, 0, (size_t)wanted - count);
    source->offset += count;
    if (count < (size_t)wanted && (count == 0 || wanted != STB_READ_AHEAD)) {
        source->ran_out = true;
    }
    return (int)count;
}

static void skip_bytes(void *context, int count)
{
    StbSource *source = context;
    source->offset += size_min((size_t)count, source->job->length - source->offset);
}

static int is_at_end(void *context)
{
    const StbSource *source = context;
    return source->offset == source->job->length;
}

static bool check_header(CodecJob *job)
{
    const uint8_t *bytes = job->bytes;
    const int length = (int)size_min(job->length, INT_MAX);
    int width = 0;
    int height = 0;
    int channels = 0;
    if (!stbi_info_from_memory(bytes, length, &width, &height, &channels)) {
        return codec_refuse(job, "not an image of a known kind");
    }
    /* Version 2.27 overruns its buffer on these. */
    if (bytes[0] == 'P' && stbi_is_16_bit_from_memory(bytes, length)) {
        return codec_refuse(job, "cannot show PNM images of 16 bits");
    }
    const bool is_packed = bytes[0] == 'G' || bytes[0] == 0x89 || bytes[0] == 0xFF;
    /* A BMP that runs from the top has a negative height. */
    return codec_check_size(job, (size_t)llabs(width), (size_t)llabs(height),
                            is_packed ? PACKED_TEXELS_PER_BYTE : RUN_TEXELS_PER_BYTE);
}

/* Many writers of TGA leave a fourth channel that they do not use at 0. */
static void mend_unused_alpha(Image *image)
{
    for (size_t i = 0; i < image->capacity; i++) {
        if (image->pixels[i].a != 0) {
            return;
        }
    }
    for (size_t i = 0; i < image->capacity; i++) {
        image->pixels[i].a = 255;
    }
}

void codec_stb(CodecJob *job)
{
    if (!check_header(job)) {
        return;
    }
    const stbi_io_callbacks callbacks = {read_bytes, skip_bytes, is_at_end};
    StbSource source = {.job = job};
    int width = 0;
    int height = 0;
    int channels = 0;
    void *pixels = stbi_load_from_callbacks(&callbacks, &source, &width, &height, &channels, 4);
    const char *reason = pixels == NULL ? stbi_failure_reason() : NULL;
    if (pixels != NULL) {
        *job->image =
            (Image){(size_t)width, (size_t)height, pixels, (size_t)width * (size_t)height};
        mend_unused_alpha(job->image);
    }
    if (source.ran_out) {
        codec_refuse(job, "the image is truncated");
    } else if (reason != NULL && strstr(reason, "mem") != NULL) {
        codec_no_memory(job);
    } else if (pixels == NULL) {
        codec_refuse(job, "the image is damaged: %s", reason != NULL ? reason : "?");
    }
}

#endif
