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
} Decoding;

/* These return false after noting the failure in `result` and `cause`. */
bool decoding_refuse(Decoding *decoding, const char *format, ...) PRINTF_LIKE(2, 3);
bool decoding_no_memory(Decoding *decoding);
bool decoding_may_go_on(Decoding *decoding);

/* Checks the size that a header claims against our limits, and against the most texels that one
 * byte of this kind of file can stand for. */
bool decoding_check_size(Decoding *decoding, size_t width, size_t height, size_t texels_per_byte);

/* Each exists only if its library does. */
void codec_png(Decoding *decoding);
void codec_jpeg(Decoding *decoding);
void codec_stb(Decoding *decoding);

#endif
