#include "load/codec.h"

#include "base/text.h"

bool decoding_refuse(Decoding *decoding, const char *format, ...)
{
    char text[ERROR_TEXT_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_v(text, sizeof text, format, arguments);
    va_end(arguments);
    if (decoding->result != TEXTURE_DECODED) {
        return false; /* the first cause is the true one */
    }
    decoding->result = TEXTURE_REFUSED;
    return error_set(decoding->cause, "%s", text);
}

bool decoding_no_memory(Decoding *decoding)
{
    decoding->result = TEXTURE_NO_MEMORY;
    return error_no_memory(decoding->cause);
}

bool decoding_may_go_on(Decoding *decoding)
{
    if (!interrupt_wanted(decoding->interrupt)) {
        return true;
    }
    decoding->result = TEXTURE_INTERRUPTED;
    return error_set(decoding->cause, "interrupted");
}

bool decoding_check_size(Decoding *decoding, size_t width, size_t height, size_t texels_per_byte)
{
    if (width == 0 || height == 0) {
        return decoding_refuse(decoding, "the image is empty");
    }
    if (width > TEXTURE_LONGEST_SIDE || height > TEXTURE_LONGEST_SIDE ||
        width > TEXTURE_MOST_TEXELS / height) {
        return decoding_refuse(
            decoding, "the image is too large: %zux%zu; the limit is 16384x16384", width, height);
    }
    if (width * height / texels_per_byte > decoding->length) {
        return decoding_refuse(decoding, "the image is truncated: %zu bytes cannot hold %zux%zu",
                               decoding->length, width, height);
    }
    return true;
}
