#include "term/kitty.h"

#include "base/scalar.h"

#ifdef HAVE_ZLIB
#include <zlib.h>
#endif

enum { CHUNK_BYTES = 3072 }; /* the protocol allows 4096 characters */

static int z_of(size_t layer)
{
    return (int)(layer % INT32_MAX);
}

static void add_base64(const uint8_t *bytes, size_t count, Buffer *out)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const size_t length = 4 * divide_up(count, 3);
    char *at = buffer_room(out, length);
    if (at == NULL) {
        return;
    }
    for (size_t i = 0; i < count; i += 3) {
        const bool second = i + 1 < count;
        const bool third = i + 2 < count;
        const int group =
            bytes[i] << 16 | (second ? bytes[i + 1] << 8 : 0) | (third ? bytes[i + 2] : 0);
        *at++ = DIGITS[group >> 18];
        *at++ = DIGITS[group >> 12 & 63];
        *at++ = (char)(second ? DIGITS[group >> 6 & 63] : '=');
        *at++ = (char)(third ? DIGITS[group & 63] : '=');
    }
    out->length += length;
}

/* Returns the key that tells the terminal how the payload now is packed. */
static const char *pack(Buffer *payload)
{
#ifdef HAVE_ZLIB
    Buffer packed = {0};
    uLongf length = compressBound(payload->length);
    Bytef *room = (Bytef *)buffer_room(&packed, length);
    if (room != NULL && compress2(room, &length, (const Bytef *)payload->bytes, payload->length,
                                  Z_BEST_SPEED) == Z_OK) {
        packed.length = length;
        buffer_free(payload);
        *payload = packed;
        return "o=z,";
    }
    buffer_free(&packed);
#else
    (void)payload;
#endif
    return "";
}

void kitty_encode(const Image *image, Crop crop, KittyPlace place, Buffer *out)
{
    Buffer payload = {0};
    for (size_t y = crop.y; y < crop.y + crop.height; y++) {
        buffer_add(&payload, image_row(image, y) + crop.x, crop.width * sizeof(Rgba));
    }
    out->failed = out->failed || payload.failed;
    const char *packing = pack(&payload);
    for (size_t sent = 0; sent < payload.length; sent += CHUNK_BYTES) {
        const size_t count = size_min(CHUNK_BYTES, payload.length - sent);
        buffer_add_text(out, "\033_G");
        if (sent == 0) {
            buffer_printf(out, "a=T,f=32,s=%zu,v=%zu,c=%zu,r=%zu,z=%d,C=%d,%s", crop.width,
                          crop.height, place.columns, place.rows, z_of(place.layer),
                          place.layer != 0, packing);
        }
        buffer_printf(out, "q=2,m=%d;", sent + count < payload.length);
        add_base64((const uint8_t *)payload.bytes + sent, count, out);
        buffer_add_text(out, "\033\\");
    }
    buffer_free(&payload);
}

void kitty_remove(size_t layer, Buffer *out)
{
    buffer_printf(out, "\033_Ga=d,d=Z,z=%d,q=2\033\\", z_of(layer));
}
