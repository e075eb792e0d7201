#include "mesh/clusters.h"
#include "base/memory.h"
#include "support/stage.h"
#include "support/suite.h"

static bool holds(const Bounds *box, Float3 p)
{
    return fabs((double)p.x - box->center.x) <= box->reach.x &&
           fabs((double)p.y - box->center.y) <= box->reach.y &&
           fabs((double)p.z - box->center.z) <= box->reach.z;
}

static bool is_near(int8_t steps, float center, float reach, float value)
{
    return fabs(((double)value - center) / reach * CLUSTER_STEPS - steps) < 0.51;
}

static size_t count_faults(const Mesh *mesh, const Clusters *all, const Cluster *group,
                           size_t index)
{
    const Cluster *cluster = &all->clusters[index];
    const Bounds *box = &cluster->bounds;
    const Sketch *sketch = &all->sketches[index];
    size_t faults = 0;
    for (size_t i = 0; i < 3 * (size_t)cluster->count; i++) {
        const Triangle *triangle = &mesh->triangles[all->order[cluster->first + i / 3]];
        const Float3 p = mesh->positions[triangle->corner[i % 3]];
        const uint8_t vertex = sketch->corners[i % 3][i / 3];
        faults += !(vertex < CLUSTER_VERTICES && holds(&group->bounds, p) && holds(box, p) &&
                    is_near(sketch->steps[0][vertex], box->center.x, box->reach.x, p.x) &&
                    is_near(sketch->steps[1][vertex], box->center.y, box->reach.y, p.y) &&
                    is_near(sketch->steps[2][vertex], box->center.z, box->reach.z, p.z));
    }
    return faults;
}

/* The ring is shuffled, so clusters in the file's order would be as large as the ring itself, and
 * would hold 21 triangles each. */
START_TEST(clusters_are_small_true_and_hold_each_triangle_once)
{
    Random random = {1};
    Mesh mesh = stage_ring(200);
    stage_shuffle_triangles(&mesh, &random);
    Pool *pool = pool_create((size_t)_i);
    Clusters all;
    ck_assert(clusters_build(&all, &mesh, pool, (Interrupt){0}));
    uint8_t *times = memory_zeroed(mesh.triangle_count, 1);
    size_t clusters = 0;
    size_t faults = 0;
    double total_reach = 0;
    for (const Cluster *group = all.groups; group < all.groups + all.group_count; group++) {
        for (size_t i = group->first; i < group->first + group->count; i++, clusters++) {
            faults += count_faults(&mesh, &all, group, i);
            total_reach += vec3_length(float3_widen(all.clusters[i].bounds.reach));
            for (size_t k = 0; k < all.clusters[i].count; k++) {
                times[all.order[all.clusters[i].first + k]]++;
            }
        }
    }
    for (size_t i = 0; i < mesh.triangle_count; i++) {
        faults += times[i] != 1;
    }
    ck_assert_uint_eq(faults, 0);
    ck_assert_uint_lt(clusters, mesh.triangle_count / 60);
    ck_assert_double_lt(total_reach / (double)clusters, 0.25);
    free(times);
    clusters_free(&all);
    pool_destroy(pool);
    mesh_free(&mesh);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("clusters");
    tcase_add_loop_test(suite_case(suite, "clusters"),
                        clusters_are_small_true_and_hold_each_triangle_once, 1, 4);
    return suite;
}
