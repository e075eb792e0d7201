/* A made-up picture with all that makes cells dear: outlines, shading and a texture. */
#ifndef TTYMESH_TESTS_SUPPORT_BALL_H
#define TTYMESH_TESTS_SUPPORT_BALL_H

#include "support/fitting.h"

enum { BALL_COLUMNS = 48, BALL_ROWS = 16 };

/* A Pattern. `context` is a double, the step of the ball's motion. */
Rgba pattern_ball(const void *context, double x, double y);

/* The ball in cells, under a status line that names the step. The caller frees the grid. */
Grid ball_grid(const FitSettings *settings, int step);

#endif
