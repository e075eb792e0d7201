#include "app/medium.h"

#include "base/scalar.h"

static ColorDepth choose_colors(const Appearance *appearance, const Capabilities *screen)
{
    static const ColorDepth depths[] = {[USE_NO_COLORS] = COLORS_NONE,
                                        [USE_16] = COLORS_16,
                                        [USE_256] = COLORS_256,
                                        [USE_TRUECOLOR] = COLORS_TRUE};
    return appearance->colors == USE_AUTO_COLORS ? screen->colors : depths[appearance->colors];
}

static Rgba choose_background(const Appearance *appearance, const Capabilities *screen)
{
    const bool light = color_is_light(screen->background);
    switch (appearance->background) {
    case BACKGROUND_PAINTED:
        return appearance->background_color;
    case BACKGROUND_DARK:
        return light ? (Rgba){0, 0, 0, 255} : screen->background;
    case BACKGROUND_LIGHT:
        return light ? screen->background : (Rgba){255, 255, 255, 255};
    case BACKGROUND_AUTO:
        break;
    }
    return screen->background;
}

static double choose_cell_aspect(const Appearance *appearance, const Capabilities *screen)
{
    if (appearance->cell_aspect > 0) {
        return appearance->cell_aspect;
    }
    return screen->cell_width > 0 && screen->cell_height > 0
               ? clamp(screen->cell_height / screen->cell_width, 0.5, 4)
               : 2;
}

Medium medium_choose(const Appearance *appearance, const Capabilities *screen)
{
    static const Glyphs sets[] = {[USE_ASCII] = GLYPHS_ASCII,     [USE_HALF] = GLYPHS_HALF,
                                  [USE_BLOCKS] = GLYPHS_BLOCKS,   [USE_BRAILLE] = GLYPHS_BRAILLE,
                                  [USE_SEXTANT] = GLYPHS_SEXTANT, [USE_SIXEL] = GLYPHS_BLOCKS,
                                  [USE_KITTY] = GLYPHS_BLOCKS};
    const ColorDepth colors = choose_colors(appearance, screen);
    GlyphChoice glyphs = appearance->glyphs;
    if (glyphs == USE_AUTO_GLYPHS) {
        const bool blocks = screen->blocks && colors != COLORS_NONE && appearance->ramp == NULL;
        glyphs = blocks ? USE_BLOCKS : USE_ASCII;
    }
    return (Medium){
        .glyphs = glyphs,
        .fit = {.glyphs = sets[glyphs],
                .colors = colors,
                .background = choose_background(appearance, screen),
                .paint_background = appearance->background == BACKGROUND_PAINTED,
                .short_blocks = screen->short_blocks,
                .ramp = appearance->ramp},
        .protocol = glyphs == USE_SIXEL   ? PIXELS_SIXEL
                    : glyphs == USE_KITTY ? PIXELS_KITTY
                                          : PIXELS_NONE,
        .cell_aspect = choose_cell_aspect(appearance, screen),
    };
}

bool medium_offers(const Capabilities *screen, GlyphChoice glyphs)
{
    switch (glyphs) {
    case USE_SIXEL:
        return screen->sixel == SUPPORT_YES;
    case USE_KITTY:
        return screen->kitty == SUPPORT_YES;
    case USE_AUTO_GLYPHS:
    case USE_ASCII:
        return true;
    default:
        return screen->utf8;
    }
}

Capabilities medium_plain_screen(const Options *options)
{
    return (Capabilities){.columns = options->width > 0 ? options->width : 80,
                          .rows = options->height > 0 ? options->height : 24,
                          .background = {0, 0, 0, 255}};
}

Capabilities medium_rich_screen(const Options *options)
{
    Capabilities screen = medium_plain_screen(options);
    screen.colors = COLORS_TRUE;
    screen.utf8 = true;
    screen.blocks = true;
    return screen;
}
