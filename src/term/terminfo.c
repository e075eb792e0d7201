#include "term/terminfo.h"

#include "base/memory.h"
#include "base/text.h"

#include <curses.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

#define INDEXED_FOREGROUND "\033[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e38;5;%p1%d%;m"
#define INDEXED_BACKGROUND "\033[%?%p1%{8}%<%t4%p1%d%e%p1%{16}%<%t10%p1%{8}%-%d%e48;5;%p1%d%;m"

static const Terminfo ECMA_48 = {
    .name = "ansi",
    .color_count = 8,
    .move = "\033[%i%p1%d;%p2%dH",
    .move_right = "\033[%p1%dC",
    .foreground = INDEXED_FOREGROUND,
    .background = INDEXED_BACKGROUND,
    .plain = "\033[m",
    .bold = "\033[1m",
    .reverse = "\033[7m",
    .clear = "\033[H\033[2J",
    .clear_line = "\033[K",
};

/* Padding such as $<5> asks for a delay that no terminal in use needs. */
static void copy_string(TerminfoString copy, const char *capability)
{
    const char *string = tigetstr(capability);
    size_t length = 0;
    if (string != NULL && (intptr_t)string != -1 && strlen(string) < TERMINFO_STRING_SIZE) {
        for (; *string != '\0'; string++) {
            const char *padding_end = strncmp(string, "$<", 2) == 0 ? strchr(string, '>') : NULL;
            if (padding_end != NULL) {
                string = padding_end;
            } else {
                copy[length++] = *string;
            }
        }
    }
    copy[length] = '\0';
}

static void copy_entry(Terminfo *terminfo)
{
    const int count = tigetnum("colors");
    terminfo->color_count = count > 0 ? count : 0;
    terminfo->last_cell_scrolls = tigetflag("am") > 0 && tigetflag("xenl") <= 0;
    copy_string(terminfo->move, "cup");
    copy_string(terminfo->move_right, "cuf");
    if (count == 256) {
        copy_string(terminfo->foreground, "setaf");
        copy_string(terminfo->background, "setab");
    }
    copy_string(terminfo->plain, "sgr0");
    copy_string(terminfo->bold, "bold");
    copy_string(terminfo->reverse, "rev");
    copy_string(terminfo->clear, "clear");
    copy_string(terminfo->clear_line, "el");
    copy_string(terminfo->show_cursor, "cnorm");
    copy_string(terminfo->leave_screen, "rmcup");
}

static bool load_entry(Terminfo *terminfo, const char *name)
{
    int status = 0;
    if (name == NULL || name[0] == '\0' || setupterm(name, STDOUT_FILENO, &status) != OK) {
        return false;
    }
    text_format(terminfo->name, sizeof terminfo->name, "%s", name);
    copy_entry(terminfo);
    del_curterm(cur_term);
    return true;
}

void terminfo_load(Terminfo *terminfo)
{
    const char *name = getenv("TERM");
    const bool multiplexer =
        name != NULL && (strncmp(name, "tmux", 4) == 0 || strncmp(name, "screen", 6) == 0);
    /* A terminal too new for the database imitates xterm. */
    const char *const candidates[] = {name, multiplexer ? "screen-256color" : "xterm-256color",
                                      multiplexer ? "screen" : "xterm", "vt100"};
    *terminfo = ECMA_48;
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        if (load_entry(terminfo, candidates[i])) {
            return;
        }
    }
}

void terminfo_expand(Buffer *buffer, const char *string, int first, int second)
{
    const char *expanded = tiparm(string, first, second);
    if (expanded != NULL) {
        buffer_add_text(buffer, expanded);
    }
}
