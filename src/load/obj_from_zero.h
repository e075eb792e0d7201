/* OBJ counts from one, but home-made writers often count from zero. That shows only at the end. */
#ifndef TTYMESH_LOAD_OBJ_FROM_ZERO_H
#define TTYMESH_LOAD_OBJ_FROM_ZERO_H

#include "load/builder.h"

/* For a file that names vertex 0: whether it counts from there, or is only damaged. */
bool obj_counts_from_zero(const Builder *builder);

/* Makes every index mean what it does in such a file. */
void obj_shift_indices(Builder *builder);

#endif
