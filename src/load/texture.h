/* Decoding images, recognised by their content: PNG, JPEG, and rarer kinds such as TGA and BMP. */
#ifndef TTYMESH_LOAD_TEXTURE_H
#define TTYMESH_LOAD_TEXTURE_H

#include "base/error.h"
#include "base/interrupt.h"
#include "mesh/mesh.h"

enum { TEXTURE_LONGEST_SIDE = 65536, TEXTURE_MOST_TEXELS = 16384 * 16384 };

typedef enum {
    TEXTURE_DECODED,
    TEXTURE_REFUSED, /* damaged, too large or of an unknown kind: worth a warning */
    TEXTURE_NO_MEMORY,
    TEXTURE_INTERRUPTED,
} TextureResult;

/* On success the caller owns texture->image; otherwise the texture is zeroed and `cause` says why,
 * without naming the file. `interrupt` is asked on the calling thread only. */
TextureResult texture_decode(const void *bytes, size_t length, const Interrupt *interrupt,
                             Texture *texture, Error *cause);

/* The same for a regular file that is open at its start. It stays open. */
TextureResult texture_read(int file, const Interrupt *interrupt, Texture *texture, Error *cause);

/* Makes a hole of each texel that has less alpha, and the others opaque. */
void texture_cut_holes(Texture *texture, uint32_t least_alpha);

#endif
