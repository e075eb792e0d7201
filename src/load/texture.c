#include "load/texture.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "load/codec.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_STEP = 1 << 20 };

typedef void Codec(CodecJob *job);

typedef struct {
    const char *name;
    const char *signature;
    size_t offset;
    Codec *codec; /* NULL: we can only name it */
} ImageKind;

/* stb_image also reads PNG and JPEG, and serves where their own libraries are missing. */
#ifdef HAVE_STB
#define CODEC_RARE codec_stb
#else
#define CODEC_RARE NULL
#endif
#ifdef HAVE_PNG
#define CODEC_PNG codec_png
#else
#define CODEC_PNG CODEC_RARE
#endif
#ifdef HAVE_JPEG
#define CODEC_JPEG codec_jpeg
#else
#define CODEC_JPEG CODEC_RARE
#endif

static void refuse_pointer(CodecJob *job)
{
    codec_refuse(job, "this is a Git LFS pointer, not the image itself: run git lfs pull");
}

static const ImageKind KINDS[] = {
    {"PNG images", "\x89PNG", 0, CODEC_PNG},
    {"JPEG images", "\xFF\xD8\xFF", 0, CODEC_JPEG},
    {"WebP images", "WEBP", 8, NULL},
    {"AVIF and HEIF images", "ftyp", 4, NULL},
    {"TIFF images", "II*", 0, NULL},
    {"DDS images", "DDS ", 0, NULL},
    {"KTX images", "\xABKTX", 0, NULL},
    {"OpenEXR images", "v/1\x01", 0, NULL},
    {"Radiance images", "#?R", 0, NULL},        /* stb_image can loop for ever on these */
    {"Softimage images", "S\x80\xF6", 0, NULL}, /* and crash on these */
    {"Git LFS pointers", "version https://git-lfs", 0, refuse_pointer},
    {"images other than PNG and JPEG", "", 0, CODEC_RARE}, /* TGA has no signature */
};

static bool is_of_kind(const CodecJob *job, const ImageKind *kind)
{
    const size_t length = strlen(kind->signature);
    return job->length >= kind->offset + length &&
           memcmp(job->bytes + kind->offset, kind->signature, length) == 0;
}

static bool has_holes(const Image *image)
{
    for (size_t i = 0; i < image->width * image->height; i++) {
        if (image->pixels[i].a == 0) {
            return true;
        }
    }
    return false;
}

void texture_cut_holes(Texture *texture, uint32_t least_alpha)
{
    Rgba *texels = texture->image.pixels;
    for (size_t i = 0; i < texture->image.width * texture->image.height; i++) {
        texels[i].a = texels[i].a < least_alpha ? 0 : 255;
    }
    texture->has_holes = has_holes(&texture->image);
}

static void decode(CodecJob *job)
{
    if (job->length == 0) {
        codec_refuse(job, "the image is empty");
        return;
    }
    const ImageKind *kind = KINDS;
    while (!is_of_kind(job, kind)) {
        kind++;
    }
    if (kind->codec != NULL) {
        kind->codec(job);
    } else {
        codec_refuse(job, "this build cannot show %s", kind->name);
    }
}

TextureResult texture_decode(const void *bytes, size_t length, const Interrupt *interrupt,
                             Texture *texture, Error *cause)
{
    *texture = (Texture){0};
    CodecJob job = {bytes, length, interrupt, &texture->image, cause, TEXTURE_DECODED};
    decode(&job);
    if (job.result == TEXTURE_DECODED) {
        texture->has_holes = has_holes(&texture->image);
    } else {
        image_free(&texture->image);
    }
    return job.result;
}

/* A file that has shrunk meanwhile gives what is left of it. */
static bool read_bytes(int file, uint8_t *bytes, size_t size, CodecJob *reading)
{
    while (reading->length < size && codec_may_go_on(reading)) {
        const ssize_t got =
            read(file, bytes + reading->length, size_min(size - reading->length, READ_STEP));
        if (got == 0) {
            break;
        }
        if (got < 0 && errno != EINTR) {
            return codec_refuse(reading, "%s", strerror(errno));
        }
        reading->length += got > 0 ? (size_t)got : 0;
    }
    return reading->result == TEXTURE_DECODED;
}

TextureResult texture_read(int file, const Interrupt *interrupt, Texture *texture, Error *cause)
{
    *texture = (Texture){0};
    CodecJob reading = {.interrupt = interrupt, .cause = cause, .result = TEXTURE_DECODED};
    struct stat status;
    if (fstat(file, &status) != 0) {
        codec_refuse(&reading, "%s", strerror(errno));
        return reading.result;
    }
    if (status.st_size >= INT_MAX) {
        codec_refuse(&reading, "the image is too large: the limit is 2 GB");
        return reading.result;
    }
    uint8_t *bytes = memory_array((size_t)status.st_size, 1);
    if (bytes == NULL) {
        codec_no_memory(&reading);
    } else if (read_bytes(file, bytes, (size_t)status.st_size, &reading)) {
        reading.result = texture_decode(bytes, reading.length, interrupt, texture, cause);
    }
    free(bytes);
    return reading.result;
}
