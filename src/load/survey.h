/* One pass over all that is drawn, on all cores: its bounds, and whether it needs repair. */
#ifndef TTYMESH_LOAD_SURVEY_H
#define TTYMESH_LOAD_SURVEY_H

#include "load/builder.h"

typedef struct {
    bool sound; /* every position is finite, and every vertex that is named exists */
    Box bounds; /* if so: of the positions that are used, or of all in a point cloud */
} Survey;

/* Meaningless if the reader has failed. */
Survey survey_take(const Builder *builder);

#endif
