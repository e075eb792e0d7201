/* Settles what was left on `auto`: how an appearance is shown on a given screen. */
#ifndef TTYMESH_APP_MEDIUM_H
#define TTYMESH_APP_MEDIUM_H

#include "app/options.h"
#include "term/capabilities.h"
#include "term/pixels.h"

typedef struct {
    GlyphChoice glyphs; /* never auto */
    FitSettings fit;    /* for a still picture of surfaces */
    PixelProtocol protocol;
    double cell_aspect;
} Medium;

/* Glyphs and colours that were asked for are used, whatever the screen is thought to have. */
Medium medium_choose(const Appearance *appearance, const Capabilities *screen);

/* Whether the screen is known to show these glyphs. */
bool medium_offers(const Capabilities *screen, GlyphChoice glyphs);

/* Screens that are no terminal, of --size or else 80x24. On the plain one `auto` is ASCII without
 * colour, and on the rich one blocks in 24-bit colour. */
Capabilities medium_plain_screen(const Options *options);
Capabilities medium_rich_screen(const Options *options);

#endif
