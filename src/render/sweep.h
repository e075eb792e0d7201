/* Drawing a mesh by clusters, from front to back. Those that are out of view, fall between the
 * samples or lie behind what this same picture already holds are never read. */
#ifndef TTYMESH_RENDER_SWEEP_H
#define TTYMESH_RENDER_SWEEP_H

#include "render/pass.h"

/* Holds the clusters of one mesh, and scratch memory. */
typedef struct Sweep Sweep;

/* Takes as long as some tens of pictures. NULL if interrupted or out of memory. */
Sweep *sweep_create(const Mesh *mesh, Pool *pool, Interrupt interrupt);
void sweep_destroy(Sweep *sweep);

void sweep_draw(Sweep *sweep, Pass *pass);

#endif
