/* Taking the damage out of what a builder has collected. */
#ifndef TTYMESH_LOAD_REPAIR_H
#define TTYMESH_LOAD_REPAIR_H

#include "load/builder.h"

/* Brings the optional columns to their length, and quietly blanks the normals, texture coordinates
 * and materials that are missing or not finite: the shape does without. False if out of memory. */
bool repair_attributes(Builder *builder);

/* Drops, with warnings, whatever uses a vertex that is missing or not finite. Fails the reader if
 * that is everything. */
bool repair_shape(Builder *builder);

#endif
