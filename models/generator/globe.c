/* A textured unit sphere. The map has a seam and the surface has none, so texture coordinates are
 * numbered apart from vertices. */
#include "globe.h"
#include "obj.h"
#include "samples.h"

enum { MERIDIANS = 64, BANDS = 32 };

/* Parallel 0 is the south pole and parallel BANDS the north pole: one vertex each. */
static int vertex_at(int meridian, int parallel)
{
    if (parallel == 0) {
        return 1;
    }
    return 2 + (parallel - 1) * MERIDIANS + (parallel == BANDS ? 0 : meridian % MERIDIANS);
}

static int texcoord_at(int meridian, int parallel)
{
    return 1 + parallel * (MERIDIANS + 1) + meridian;
}

/* A quad, or a triangle where two of its corners meet at a pole. */
static void add_patch(Obj *obj, int west, int south)
{
    const int meridians[] = {west, west + 1, west + 1, west};
    const int parallels[] = {south, south, south + 1, south + 1};
    int vertices[4];
    int texcoords[4];
    int count = 0;
    for (int i = 0; i < 4; i++) {
        vertices[count] = vertex_at(meridians[i], parallels[i]);
        texcoords[count] = texcoord_at(meridians[i], parallels[i]);
        if (count == 0 || vertices[count] != vertices[count - 1]) {
            count++;
        }
    }
    obj_face(obj, vertices, texcoords, count);
}

bool write_globe(Error *error)
{
    Obj obj = {.name = "globe"};
    for (int parallel = 0; parallel <= BANDS; parallel++) {
        for (int meridian = 0; meridian <= MERIDIANS; meridian++) {
            const double u = (double)meridian / MERIDIANS;
            const double v = (double)parallel / BANDS;
            if (vertex_at(meridian, parallel) > obj.vertex_count) {
                obj_vertex(&obj, globe_point(u, v));
            }
            obj_texcoord(&obj, u, v);
        }
    }
    obj_define_material(&obj, "map", 0xFFFFFF, MAP_FILE);
    obj_use_material(&obj, "map");
    for (int south = 0; south < BANDS; south++) {
        for (int west = 0; west < MERIDIANS; west++) {
            add_patch(&obj, west, south);
        }
    }
    return obj_finish(&obj, "An invented planet: a textured sphere of radius 1.", error);
}
