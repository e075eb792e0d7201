/* The table of options. Parsing, --help and the shell completions are all made from it. */
#ifndef TTYMESH_APP_OPTION_TABLE_H
#define TTYMESH_APP_OPTION_TABLE_H

#include "app/options.h"

typedef struct Option Option;

/* Stores the option's value, or says what is wrong with it. `text` is NULL where there is none. */
typedef bool OptionReader(const Option *option, const char *text, Options *options, Error *error);

struct Option {
    const char *heading; /* on the first option of each group */
    const char *name;
    const char *argument; /* as --help names it; NULL if there is none */
    const char *help;
    const char *const *words; /* the values that are words, ending in NULL; optional */
    bool optional;            /* the argument may be left out */
    Task task;                /* what it makes the program do, unless TASK_SHOW */

    OptionReader *read; /* optional */
    size_t field;       /* offset of its value in Options */
    double least, most; /* of each number in it */
    int value;          /* for option_read_constant */
};

extern const Option OPTIONS[];
extern const size_t OPTION_COUNT;

#endif
