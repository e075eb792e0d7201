#include "term/capabilities.h"

#include "base/memory.h"

#include <langinfo.h>
#include <string.h>
#include <sys/ioctl.h>

enum { DEFAULT_COLUMNS = 80, DEFAULT_ROWS = 24 };

/* Never NULL. */
static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value != NULL ? value : "";
}

static bool is_set(const char *name)
{
    return variable(name)[0] != '\0';
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* SSH carries TERM but not COLORTERM. */
static bool named_for_true_color(const char *term)
{
    static const char *const names[] = {"xterm-kitty", "xterm-ghostty", "alacritty", "foot",
                                        "wezterm",     "contour",       "rio"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (starts_with(term, names[i])) {
            return true;
        }
    }
    return false;
}

/* vt100, vt220 and so on, which are older than UTF-8; not vte. */
static bool is_dec(const char *term)
{
    return starts_with(term, "vt") && term[2] >= '0' && term[2] <= '9';
}

static void detect_kind(Capabilities *capabilities, const char *term)
{
    const Terminfo *terminfo = &capabilities->terminfo;
    capabilities->ansi = starts_with(terminfo->move, "\033[");
    capabilities->console = !capabilities->ansi || terminfo->color_count == 0 ||
                            starts_with(term, "linux") || starts_with(term, "cons") ||
                            strcmp(term, "ansi") == 0;
    /* tmux often calls itself "screen", and either may be set to call itself "xterm". Where one
     * runs inside the other, both variables are set, and the plainer one is the safer guess. */
    const bool named_tmux = starts_with(term, "tmux");
    capabilities->screen =
        !named_tmux && (is_set("STY") || (starts_with(term, "screen") && !is_set("TMUX")));
    capabilities->tmux = !capabilities->screen && (named_tmux || is_set("TMUX"));
}

static ColorDepth detect_colors(const Capabilities *capabilities, const char *term)
{
    const int count = capabilities->terminfo.color_count;
    const char *claim = variable("COLORTERM");
    if (is_set("NO_COLOR") || count < 8) {
        return COLORS_NONE;
    }
    /* tmux reduces 24-bit colour to what the terminal beyond it has. GNU screen misreads it,
     * whatever the COLORTERM that it has inherited says. */
    if (capabilities->screen) {
        return count >= 256 ? COLORS_256 : COLORS_16;
    }
    if (capabilities->tmux || count > 256 || strcmp(claim, "truecolor") == 0 ||
        strcmp(claim, "24bit") == 0 || named_for_true_color(term)) {
        return COLORS_TRUE;
    }
    /* The entry "xterm" has 8 colours, but all that goes by the name today has 256. */
    return count == 256 || strcmp(term, "xterm") == 0 ? COLORS_256 : COLORS_16;
}

/* COLORFGBG ends in the background's palette index: "0;15" or "0;default;15". */
static void detect_background(Capabilities *capabilities)
{
    const char *index = strrchr(variable("COLORFGBG"), ';');
    if (index == NULL || index[1] < '0' || index[1] > '9') {
        return;
    }
    const uint8_t level = strcmp(index, ";15") == 0 ? 255 : strcmp(index, ";7") == 0 ? 229 : 0;
    capabilities->background = (Rgba){level, level, level, 255};
}

void capabilities_detect(Capabilities *capabilities, int descriptor)
{
    const char *term = variable("TERM");
    *capabilities =
        (Capabilities){.columns = DEFAULT_COLUMNS,
                       .rows = DEFAULT_ROWS,
                       .background = {.a = 255},
                       .short_blocks = is_set("XTERM_VERSION") && !named_for_true_color(term),
                       .utf8 = strcmp(nl_langinfo(CODESET), "UTF-8") == 0 && !is_dec(term),
                       .remote = is_set("SSH_CONNECTION") || is_set("SSH_TTY")};
    terminfo_load(&capabilities->terminfo);

    detect_kind(capabilities, term);
    capabilities->blocks = capabilities->utf8 && !capabilities->console;
    capabilities->synchronized = !capabilities->console && !capabilities->screen;
    capabilities->colors = detect_colors(capabilities, term);
    detect_background(capabilities);
    capabilities_measure(capabilities, descriptor);
}

void capabilities_measure(Capabilities *capabilities, int descriptor)
{
    struct winsize window;
    if (ioctl(descriptor, TIOCGWINSZ, &window) != 0 || window.ws_col == 0 || window.ws_row == 0) {
        return;
    }
    capabilities->columns = window.ws_col;
    capabilities->rows = window.ws_row;
    /* Rounded down, since xterm counts its border in. */
    const int width = window.ws_xpixel / window.ws_col;
    const int height = window.ws_ypixel / window.ws_row;
    if (width > 0 && height > 0) {
        capabilities->cell_width = width;
        capabilities->cell_height = height;
    }
}
