/* What the decoder of each kind of image is given. */
#ifndef TTYMESH_LOAD_CODEC_H
#define TTYMESH_LOAD_CODEC_H

#include "load/texture.h"

typedef struct {
    const uint8_t *bytes;
    size_t length;
    const Interrupt *interrupt;
    Image *image; /* the caller frees it after a failure */
    Error *cause;
    TextureResult result; /* TEXTURE_DECODED until something fails */
} CodecJob;

/* These return false after noting the failure in `result` and `cause`. */
bool codec_refuse(CodecJob *job, const char *format, ...) PRINTF_LIKE(2, 3);
bool codec_no_memory(CodecJob *job);
bool codec_may_go_on(CodecJob *job);

/* Checks the size that a header claims against our limits, and against the most texels that one
 * byte of this kind of file can stand for. */
bool codec_check_size(CodecJob *job, size_t width, size_t height, size_t texels_per_byte);

/* Each exists only if its library does. */
void codec_png(CodecJob *job);
void codec_jpeg(CodecJob *job);
void codec_stb(CodecJob *job);

#endif
