/* Readers for the kinds of value that options take. */
#ifndef TTYMESH_APP_OPTION_VALUES_H
#define TTYMESH_APP_OPTION_VALUES_H

#include "app/option_table.h"

OptionReader option_read_switch;   /* sets a bool */
OptionReader option_read_constant; /* sets an enum to the option's `value` */
OptionReader option_read_word;     /* sets an enum to the word's index */
OptionReader option_read_numbers;  /* as many doubles as the argument's name has parts */
OptionReader option_read_count;    /* a size_t */

OptionReader option_read_up;
OptionReader option_read_background;
OptionReader option_read_ramp;
OptionReader option_read_cell_aspect;
OptionReader option_read_spin;
OptionReader option_read_size;
OptionReader option_read_output;

/* Appends "a, b, c". */
void option_list_words(const char *const *words, char *text, size_t size);

#endif
