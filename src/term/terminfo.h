/* The terminal's entry in terminfo, copied out so that no other file needs term.h's macros. */
#ifndef TTYMESH_TERM_TERMINFO_H
#define TTYMESH_TERM_TERMINFO_H

#include "base/buffer.h"

enum { TERMINFO_STRING_SIZE = 128 };

/* Terminated, without padding, and empty where the terminal has none. */
typedef char TerminfoString[TERMINFO_STRING_SIZE];

typedef struct {
    TerminfoString name;    /* TERM, or the entry that stands in for an unknown one */
    int color_count;        /* 0 if it has none */
    bool last_cell_scrolls; /* writing the bottom right cell scrolls the screen (am without xenl) */

    /* These take parameters: see terminfo_expand. */
    TerminfoString move;       /* cup: row, column, from 0. Without it there is no viewer. */
    TerminfoString move_right; /* cuf: columns */
    /* setaf, setab: an index below 256. Where the entry's own do not mean that (8 colours, direct
     * colour, none), these are ECMA-48's and xterm's, so that --color can overrule the entry. */
    TerminfoString foreground, background;

    /* These are sent as they are. */
    TerminfoString plain;                     /* sgr0: no attributes, default colours */
    TerminfoString bold, reverse;             /* bold, rev */
    TerminfoString clear, clear_line;         /* clear, el */
    TerminfoString show_cursor, leave_screen; /* cnorm, rmcup */
} Terminfo;

/* Reads the entry for TERM. One that is unset or unknown gets the nearest known entry, and with no
 * database at all, the strings of ECMA-48. */
void terminfo_load(Terminfo *terminfo);

/* Appends a string with its parameters filled in. It costs about 0.2 microseconds and is for one
 * thread only. */
void terminfo_expand(Buffer *buffer, const char *string, int first, int second);

#endif
