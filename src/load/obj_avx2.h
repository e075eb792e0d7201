/* The lines that fill most large OBJ files, a whole line at a time. Each function extends a run
 * over the lines that follow it while they have exactly the form shown, end in LF or CR LF and fit
 * 64 bytes. It may write one item more than it takes. The plain twin is the rest of obj_runs.c. */
#ifndef TTYMESH_LOAD_OBJ_AVX2_H
#define TTYMESH_LOAD_OBJ_AVX2_H

#include "base/cpu.h"
#include "load/obj_runs.h"
#include "mesh/mesh.h"

#if HAVE_AVX2_CODE

/* "v -1.5 2.25 3.0", the same with vn, or vt with two numbers: up to seven digits before each point
 * and eight after it. Moves *vectors past what it has stored. */
void obj_avx2_vectors(ObjRun *run, Vec3 **vectors);

/* "f 1/2 3/4 5/6", or another form of triangle, with positive indices of up to eight digits. */
void obj_avx2_triangles(ObjRun *run, Triangle *fans[OBJ_INDEX_KINDS]);

#endif

#endif
