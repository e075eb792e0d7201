/* The colours of guides and text, for a dark and for a light background. */
#ifndef TTYMESH_APP_INK_H
#define TTYMESH_APP_INK_H

#include "cells/fit.h"

/* The axes come first, so that INK_X + axis works. */
typedef enum { INK_X, INK_Y, INK_Z, INK_TEXT, INK_FAINT, INK_ACCENT } Ink;

Rgba ink_color(Ink ink, Rgba background);

/* A blank in this ink, as a style for grid_write. */
Cell ink_cell(Ink ink, const FitSettings *fit);

#endif
