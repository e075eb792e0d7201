#include "mesh/reach.h"

#include "base/scalar.h"

#include <float.h>

enum {
    LANES = 8, /* the directions, padded to a length that compilers turn into vector code */
    CHUNK = 1 << 16,
    /* Up to here vertices are found through what uses them. Beyond, it is several times quicker to
     * take every vertex within the bounds, which lets in only unused ones close to the model. */
    MOST_FOLLOWED = 100000,
};

typedef struct {
    float of[LANES];
} Lanes;

typedef struct {
    const Mesh *mesh;
    Lanes x, y, z; /* the directions, in the mesh's own space */
    Float3 min, max;
    Lanes furthest[POOL_MOST_THREADS];
} Survey;

static inline void include(const Survey *survey, Float3 p, Lanes *furthest)
{
    for (size_t i = 0; i < LANES; i++) {
        const float distance =
            survey->x.of[i] * p.x + survey->y.of[i] * p.y + survey->z.of[i] * p.z;
        furthest->of[i] = distance > furthest->of[i] ? distance : furthest->of[i];
    }
}

static void follow_primitives(Survey *survey)
{
    const Mesh *mesh = survey->mesh;
    Lanes furthest = survey->furthest[0];
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        for (size_t corner = 0; corner < 3; corner++) {
            include(survey, mesh->positions[mesh->triangles[i].corner[corner]], &furthest);
        }
    }
    for (size_t i = 0; i < mesh->line_count; i++) {
        include(survey, mesh->positions[mesh->lines[i].end[0]], &furthest);
        include(survey, mesh->positions[mesh->lines[i].end[1]], &furthest);
    }
    for (size_t i = 0; i < mesh->point_count; i++) {
        include(survey, mesh->positions[mesh_point_vertex(mesh, i)], &furthest);
    }
    survey->furthest[0] = furthest;
}

static void scan_vertices(void *context, size_t chunk, size_t worker)
{
    Survey *survey = context;
    const Float3 min = survey->min;
    const Float3 max = survey->max;
    const size_t end = size_min((chunk + 1) * CHUNK, survey->mesh->vertex_count);
    Lanes furthest = survey->furthest[worker];
    for (size_t i = chunk * CHUNK; i < end; i++) {
        const Float3 p = survey->mesh->positions[i];
        if (p.x >= min.x && p.x <= max.x && p.y >= min.y && p.y <= max.y && p.z >= min.z &&
            p.z <= max.z) {
            include(survey, p, &furthest);
        }
    }
    survey->furthest[worker] = furthest;
}

/* A corner of the bounds, pushed outwards beyond the reach of rounding. */
static Float3 local_corner(const Mesh *mesh, Vec3 corner, double outwards)
{
    const Vec3 local = vec3_sub(corner, mesh->origin);
    const double slack = outwards * 1e-6 * (vec3_length(local) + box_radius(mesh->bounds));
    return (Float3){(float)(local.x + slack), (float)(local.y + slack), (float)(local.z + slack)};
}

void reach_mesh(Reach *reach, const Mesh *mesh, const Mat4 *model, Pool *pool)
{
    Survey survey = {.mesh = mesh,
                     .min = local_corner(mesh, mesh->bounds.min, -1),
                     .max = local_corner(mesh, mesh->bounds.max, 1)};
    /* dot(M p, d) = dot(p, Mᵀ d); at a length of 1/2 no sum of floats overflows. */
    const Mat4 transposed = mat4_transpose(*model);
    double lengths[REACH_DIRECTIONS];
    for (size_t i = 0; i < REACH_DIRECTIONS; i++) {
        const Vec3 direction = mat4_direction(&transposed, reach->directions[i]);
        const Vec3 half = vec3_scale(vec3_normalize(direction), 0.5);
        lengths[i] = 2 * vec3_length(direction);
        survey.x.of[i] = (float)half.x;
        survey.y.of[i] = (float)half.y;
        survey.z.of[i] = (float)half.z;
        for (size_t worker = 0; worker < pool_size(pool); worker++) {
            survey.furthest[worker].of[i] = -FLT_MAX;
        }
    }

    if (mesh->triangle_count + mesh->line_count + mesh->point_count <= MOST_FOLLOWED) {
        follow_primitives(&survey);
    } else {
        pool_run(pool, divide_up(mesh->vertex_count, CHUNK), scan_vertices, &survey);
    }

    const Vec3 offset = vec3_sub(mat4_point(model, mesh->origin), reach->center);
    for (size_t i = 0; i < REACH_DIRECTIONS; i++) {
        float furthest = -FLT_MAX;
        for (size_t worker = 0; worker < pool_size(pool); worker++) {
            furthest = fmaxf(furthest, survey.furthest[worker].of[i]);
        }
        reach->distances[i] = furthest * lengths[i] + vec3_dot(offset, reach->directions[i]);
    }
}
