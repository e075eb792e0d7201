/* The first stage of shading: where on its primitive a sample lies, and the normal there. */
#ifndef TTYMESH_RENDER_SURFACE_H
#define TTYMESH_RENDER_SURFACE_H

#include "mesh/normals.h"
#include "render/fragments.h"
#include "render/relief.h"

/* Coefficients of a linear function of a point. */
typedef struct {
    Float3 gradient;
    float offset;
} Linear;

/* For one picture; it borrows all that it points to. */
typedef struct {
    const Mesh *mesh;
    const PackedNormal *normals; /* NULL for the normals of the faces */
    const Relief *relief;
    float scale;      /* positions are multiplied by this before all that follows */
    Linear x, y, w;   /* homogeneous sample coordinates */
    Float3 viewpoint; /* homogeneous, with viewpoint_w */
    float viewpoint_w;
    Float3 to_eye[3]; /* the rows of the matrix that carries normals */
} Surface;

Surface surface_for_scene(const Mesh *mesh, const Scene *scene, const PackedNormal *normals,
                          const Relief *relief);

/* Fills in the batch's weights, normal and facing. */
void surface_locate(const Surface *surface, Fragments *batch);

#endif
