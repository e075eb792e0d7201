/* The one way in which text is cut into lines, words and numbers. Lines end in LF, CR LF or CR. */
#ifndef TTYMESH_LOAD_SCANNER_H
#define TTYMESH_LOAD_SCANNER_H

#include "load/source.h"

#include <stdint.h>

enum { SCANNER_LONGEST_LINE = 64 << 20 };

/* Set `source`, and `joins_lines` if need be; zero the rest. */
typedef struct {
    Source *source;
    bool joins_lines; /* a backslash at the end of a line continues it, except in a # comment */

    Span rest;         /* of the current line; valid until the next */
    size_t line;       /* where the current line began, from 1 */
    size_t lines_read; /* counting each part of a continued line */
    bool unterminated; /* the current line has no end, so it may have been cut short */

    bool commas_separate; /* on this line, as in 1,2,3 */
    bool numbers_taken;   /* from this line */
    size_t ending;        /* bytes of the current line's end, which are still in the source */
    bool began_with_cr;   /* the first line ended in CR alone */
    Buffer joined;
    Span held; /* the next line, if it was taken to be joined and then was not */
} Scanner;

/* False at the end of the text, or when the reader has failed (as on a line that is too long).
 * Empty lines are returned too. */
bool scanner_next_line(Scanner *scanner);

/* The next word of this line; empty at its end. */
static inline Span scanner_word(Scanner *scanner)
{
    return span_take_word(&scanner->rest);
}

/* The next word of this line, as a number. Commas or semicolons may stand between numbers. If there
 * is none, nothing is consumed. */
bool scanner_number(Scanner *scanner, double *value);
bool scanner_integer(Scanner *scanner, int64_t *value);

/* Reads numbers while there are any, up to `most`, and returns how many. */
size_t scanner_numbers(Scanner *scanner, double *values, size_t most);

/* Frees the scanner, and leaves the source just after the current line, where binary data may
 * follow. */
void scanner_finish(Scanner *scanner);

#endif
