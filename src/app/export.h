/* Pictures saved as files, whole or not at all. */
#ifndef TTYMESH_APP_EXPORT_H
#define TTYMESH_APP_EXPORT_H

#include "app/viewer.h"

/* Does what --output asks. */
bool export_output(const Options *options, const Model *model, Error *error);

/* Saves the viewer's picture in the current folder, under a name that is not taken, and leaves a
 * notice that says how it went. */
void export_snapshot(Viewer *viewer);

#endif
