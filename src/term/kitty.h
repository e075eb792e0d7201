/* kitty's graphics protocol: RGBA in base64, deflated if zlib is there. No command is answered. */
#ifndef TTYMESH_TERM_KITTY_H
#define TTYMESH_TERM_KITTY_H

#include "base/buffer.h"
#include "term/pixels.h"

typedef struct {
    size_t columns, rows; /* that the terminal scales the image to */
    /* Higher layers lie on top, and all lie over the text: kitty 0.26 on Mesa's software renderer
     * garbles the screen if any lies under it. Layer 0 is for printing: the cursor moves past the
     * image. In the others it stays, so that nothing scrolls. */
    size_t layer;
} KittyPlace;

/* Shows the crop at the cursor. */
void kitty_encode(const Image *image, Crop crop, KittyPlace place, Buffer *out);

/* Takes down the images of a layer, and frees their memory in the terminal. */
void kitty_remove(size_t layer, Buffer *out);

#endif
