/* Bytes played through libvterm, and its screen read back as cells. */
#ifndef TTYMESH_TESTS_SUPPORT_REPLAY_H
#define TTYMESH_TESTS_SUPPORT_REPLAY_H

#include "cells/grid.h"

#include <vterm.h>

/* Release it with vterm_free. A line feed also returns the carriage, as a tty makes it. */
VTerm *replay_open(size_t columns, size_t rows);

/* Never CELL_TEXT, and a blank that shows no foreground has the default one. */
Cell replay_cell(VTerm *vterm, size_t column, size_t row);

/* Whether the screen shows the cell there. */
bool replay_shows(VTerm *vterm, size_t column, size_t row, Cell cell);

#endif
