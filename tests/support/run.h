/* Running programs without a terminal, and scratch files. A failure here fails the test. */
#ifndef TTYMESH_TESTS_SUPPORT_RUN_H
#define TTYMESH_TESTS_SUPPORT_RUN_H

#include "base/error.h"

#define PROGRAM BUILD_DIR "/ttymesh"
#define SAMPLES SOURCE_DIR "/models"
#define RUN_ENVIRONMENT                                                                            \
    "unset TERM TERM_PROGRAM COLORTERM COLORFGBG NO_COLOR TMUX STY COLUMNS LINES "                 \
    "SSH_CONNECTION SSH_TTY XTERM_VERSION; "                                                       \
    "export LC_ALL=C.UTF-8 MODELS='" SAMPLES "' PATH='" BUILD_DIR "':\"$PATH\"; "

typedef struct {
    int status; /* as the shell gives it */
    char *out;  /* standard output, terminated */
    size_t out_length;
    char *err;
} Run;

/* Runs a line of sh in the scratch folder, with no input. `ttymesh` is the built program, $MODELS
 * holds the samples, the locale is C.UTF-8, and no variable describes a terminal. */
Run run_shell(const char *format, ...) PRINTF_LIKE(1, 2);
void run_free(Run *run);

/* A checked fixture: scratch_enter makes an empty folder the current one; scratch_leave removes
 * it. */
void scratch_enter(void);
void scratch_leave(void);

void file_put(const char *path, const void *bytes, size_t length);
void file_put_text(const char *path, const char *text);

/* The caller frees the bytes, which are terminated. `length` may be NULL. */
char *file_get(const char *path, size_t *length);

#endif
