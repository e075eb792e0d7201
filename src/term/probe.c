#include "term/probe.h"

#include <stdlib.h>
#include <string.h>

#define ASK_BACKGROUND "\033]11;?\033\\"
#define ASK_CELL_SIZE "\033[16t"
/* Sets a 24-bit colour, asks what is set, and resets it. */
#define ASK_TRUE_COLOR "\033[48;2;1;2;3m\033P$qm\033\\\033[m"
#define ASK_NAME "\033[>0q"
#define ASK_SIXEL_COLORS "\033[?1;1;0S"
/* Whether an image of one pixel would load. */
#define ASK_KITTY "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\"
#define ASK_ATTRIBUTES "\033[c"

enum { LARGEST_CELL = 512 };

/* Apple's Terminal prints DCS and APC strings, and multiplexers take APC for a new title. */
static bool takes_strings(const Capabilities *capabilities)
{
    const char *program = getenv("TERM_PROGRAM");
    return !capabilities->tmux && !capabilities->screen &&
           (program == NULL || strcmp(program, "Apple_Terminal") != 0);
}

static void ask_extensions(Probe *probe, const Capabilities *capabilities, unsigned topics,
                           Buffer *out)
{
    if (topics & PROBE_BACKGROUND) {
        buffer_add_text(out, ASK_BACKGROUND);
        probe->background_owed = capabilities->screen;
    }
    if (topics & PROBE_CELL_SIZE) {
        buffer_add_text(out, ASK_CELL_SIZE);
    }
    if (!takes_strings(capabilities)) {
        return;
    }
    if ((topics & PROBE_TRUE_COLOR) && capabilities->colors == COLORS_256) {
        buffer_add_text(out, ASK_TRUE_COLOR);
    }
    if (topics & PROBE_NAME) {
        buffer_add_text(out, ASK_NAME);
    }
    if (topics & PROBE_GRAPHICS) {
        buffer_add_text(out, ASK_SIXEL_COLORS ASK_KITTY);
    }
}

void probe_ask(Probe *probe, const Capabilities *capabilities, unsigned topics, Buffer *out)
{
    if (!capabilities->ansi) {
        return;
    }
    if (!capabilities->console) {
        ask_extensions(probe, capabilities, topics, out);
    }
    buffer_add_text(out, ASK_ATTRIBUTES);
    probe->rounds_owed++;
}

static bool learn_background(Capabilities *capabilities, Rgba color)
{
    const bool changed = memcmp(&capabilities->background, &color, sizeof color) != 0;
    capabilities->background = color;
    return changed;
}

static bool learn_cell_size(Capabilities *capabilities, int width, int height)
{
    if (width < 1 || height < 1 || width > LARGEST_CELL || height > LARGEST_CELL ||
        (capabilities->cell_width == width && capabilities->cell_height == height)) {
        return false;
    }
    capabilities->cell_width = width;
    capabilities->cell_height = height;
    return true;
}

/* It ends a round, so a terminal that has not claimed kitty's protocol by now lacks it. */
static void learn_attributes(Probe *probe, Capabilities *capabilities, bool sixel)
{
    if (probe->rounds_owed > 0) {
        probe->rounds_owed--;
    }
    capabilities->sixel = sixel ? SUPPORT_YES : SUPPORT_NO;
    if (capabilities->kitty == SUPPORT_UNKNOWN) {
        capabilities->kitty = SUPPORT_NO;
    }
}

bool probe_learn(Probe *probe, Capabilities *capabilities, const Reply *reply)
{
    capabilities->answers = true;
    switch (reply->kind) {
    case REPLY_ATTRIBUTES:
        learn_attributes(probe, capabilities, reply->yes);
        return false;
    case REPLY_BACKGROUND:
        probe->background_owed = false;
        return learn_background(capabilities, reply->color);
    case REPLY_CELL_SIZE:
        return learn_cell_size(capabilities, reply->width, reply->height);
    case REPLY_SIXEL_COLORS:
        capabilities->sixel_colors = (size_t)reply->count;
        return false;
    case REPLY_TRUE_COLOR:
        if (!reply->yes || capabilities->colors != COLORS_256) {
            return false;
        }
        capabilities->colors = COLORS_TRUE;
        return true;
    case REPLY_NAME: {
        const bool changed = capabilities->short_blocks != reply->yes;
        capabilities->short_blocks = reply->yes;
        return changed;
    }
    case REPLY_KITTY:
        capabilities->kitty = reply->yes ? SUPPORT_YES : SUPPORT_NO;
        return false;
    }
    return false;
}

bool probe_is_owed(const Probe *probe)
{
    return probe->rounds_owed > 0 || probe->background_owed;
}
