/* A mesh's triangles in small patches with bounds, so that a picture can pass over most of them
 * without reading the mesh. About 11 bytes a triangle. */
#ifndef TTYMESH_MESH_CLUSTERS_H
#define TTYMESH_MESH_CLUSTERS_H

#include "base/interrupt.h"
#include "base/pool.h"
#include "mesh/mesh.h"

enum { CLUSTER_VERTICES = 64, CLUSTER_TRIANGLES = 96, CLUSTER_STEPS = 127, GROUP_CLUSTERS = 16 };

/* A box among the mesh's positions: the points up to `reach` from the centre along each axis. */
typedef struct {
    Float3 center, reach;
} Bounds;

/* A rough copy of a patch, which can prove that a triangle is not worth drawing. A vertex lies at
 * center + reach * steps / CLUSTER_STEPS, to within a little over half a step. Corners are indices
 * into `steps`. Unused places in both arrays hold valid values. */
typedef struct {
    int8_t steps[3][CLUSTER_VERTICES];
    uint8_t corners[3][CLUSTER_TRIANGLES];
} Sketch;

typedef struct {
    Bounds bounds;
    uint32_t first, count; /* its run of triangles; for a group, of clusters */
} Cluster;

/* Owns its arrays. */
typedef struct {
    uint32_t *order;   /* every triangle of the mesh, once */
    Cluster *clusters; /* each a run of `order` */
    Sketch *sketches;  /* one for each cluster */
    Cluster *groups;   /* each a run of `clusters` */
    size_t group_count;
} Clusters;

/* False, with nothing to free, if interrupted or out of memory. */
bool clusters_build(Clusters *clusters, const Mesh *mesh, Pool *pool, Interrupt interrupt);
void clusters_free(Clusters *clusters);

#endif
