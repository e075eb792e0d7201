#include "mesh/spacing.h"
#include "base/memory.h"
#include "support/suite.h"

/* A scan in rows, with so many points to a side; every 50th has strayed. */
static double spacing_of_scan(size_t side, float step)
{
    Mesh mesh = {.point_count = side * side,
                 .positions = memory_array(side * side, sizeof(Float3))};
    ck_assert_ptr_nonnull(mesh.positions);
    for (size_t row = 0; row < side; row++) {
        for (size_t column = 0; column < side; column++) {
            const size_t i = row * side + column;
            mesh.positions[i] = (Float3){(float)column * step, (float)row * step,
                                         i % 50 == 0 ? (float)i * step * 1000 : 0};
        }
    }
    const double spacing = spacing_of_points(&mesh);
    mesh_free(&mesh);
    return spacing;
}

START_TEST(a_scan_gives_its_step)
{
    static const size_t sides[] = {20, 64, 512, 1000};
    ck_assert_double_eq_tol(spacing_of_scan(sides[_i], 0.5F), 0.5, 0.1);
}
END_TEST

START_TEST(few_points_or_one_place_make_no_surface)
{
    ck_assert_double_eq(spacing_of_scan(5, 0.5F), 0);
    ck_assert_double_eq(spacing_of_scan(30, 0), 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("spacing");
    TCase *tests = suite_case(suite, "spacing");
    tcase_add_loop_test(tests, a_scan_gives_its_step, 0, 4);
    tcase_add_test(tests, few_points_or_one_place_make_no_surface);
    return suite;
}
