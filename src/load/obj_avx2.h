/* The two kinds of line that fill most large OBJ files, a whole line at a time. Each function takes
 * lines while they have the exact form shown, ending in LF or CR LF; moves *at past them; and
 * returns how many they were. The plain twin is the rest of obj_runs.c. Needs BLOCK_MARGIN around
 * the text.
 */
#ifndef TTYMESH_LOAD_OBJ_AVX2_H
#define TTYMESH_LOAD_OBJ_AVX2_H

#include "base/cpu.h"
#include "mesh/mesh.h"

#if HAVE_AVX2_CODE

/* "v -1.5 2.25 3.0" with the given keyword, up to seven digits before each point and eight after.
 * Writes up to one vector more than it returns. */
size_t obj_avx2_vectors(const char **at, const char *keyword, Vec3 *vectors);

/* "f 1 2 3", with indices of up to eight digits; stores them less one, and raises *highest to them.
 * Writes up to one triangle more than it returns. */
size_t obj_avx2_triangles(const char **at, Triangle *triangles, uint32_t *highest);

#endif

#endif
