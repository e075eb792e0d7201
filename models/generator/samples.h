/* The sample models. Each function writes its files into the current folder. */
#ifndef TTYMESH_MODELS_SAMPLES_H
#define TTYMESH_MODELS_SAMPLES_H

#include "base/error.h"

bool write_barn(Error *error);
bool write_cube(Error *error);
bool write_letter_f(Error *error);
bool write_colonnade(Error *error);
bool write_knot(Error *error);
bool write_globe(Error *error);
bool write_map(Error *error);

#endif
