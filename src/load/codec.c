#include "load/codec.h"

#include "base/text.h"

bool codec_refuse(CodecJob *job, const char *format, ...)
{
    char text[ERROR_TEXT_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_v(text, sizeof text, format, arguments);
    va_end(arguments);
    if (job->result != TEXTURE_DECODED) {
        return false; /* the first cause is the true one */
    }
    job->result = TEXTURE_REFUSED;
    return error_set(job->cause, "%s", text);
}

bool codec_no_memory(CodecJob *job)
{
    job->result = TEXTURE_NO_MEMORY;
    return error_no_memory(job->cause);
}

bool codec_may_go_on(CodecJob *job)
{
    if (!interrupt_wanted(job->interrupt)) {
        return true;
    }
    job->result = TEXTURE_INTERRUPTED;
    return error_set(job->cause, "interrupted");
}

bool codec_check_size(CodecJob *job, size_t width, size_t height, size_t texels_per_byte)
{
    if (width == 0 || height == 0) {
        return codec_refuse(job, "the image is empty");
    }
    if (width > TEXTURE_LONGEST_SIDE || height > TEXTURE_LONGEST_SIDE) {
        return codec_refuse(job, "the image is too large: %zux%zu; the limit is %d a side", width,
                            height, TEXTURE_LONGEST_SIDE);
    }
    if (width > TEXTURE_MOST_TEXELS / height) {
        return codec_refuse(job, "the image is too large: %zux%zu; the limit is 16384x16384", width,
                            height);
    }
    if (width * height / texels_per_byte > job->length) {
        return codec_refuse(job, "the image is truncated: %zu bytes cannot hold %zux%zu",
                            job->length, width, height);
    }
    return true;
}
