/* --info: what a file holds, in its own coordinates. */
#ifndef TTYMESH_APP_INFO_H
#define TTYMESH_APP_INFO_H

#include "app/model.h"
#include "base/buffer.h"

/* False if out of memory. */
bool info_write(const Model *model, bool json, Buffer *out);

#endif
