#include "mesh/weld.h"
#include "base/memory.h"
#include "support/random.h"
#include "support/suite.h"

enum { SIDE = 30, PLACES = SIDE * SIDE * SIDE, POINTS = 60000 };

/* Points on a grid, so that a plain table of its places says which are equal. */
static Float3 *scatter(uint32_t *places)
{
    Random random = {1};
    Float3 *points = memory_array(POINTS, sizeof *points);
    for (size_t i = 0; i < POINTS; i++) {
        places[i] = (uint32_t)random_below(&random, PLACES);
        const uint32_t cell[3] = {places[i] % SIDE, places[i] / SIDE % SIDE,
                                  places[i] / SIDE / SIDE};
        points[i] = (Float3){(float)cell[0], (float)cell[1] / 7, (float)cell[2] * 1e-30F};
    }
    return points;
}

START_TEST(each_vertex_maps_to_the_first_at_its_position)
{
    static uint32_t places[POINTS];
    static uint32_t expected[POINTS];
    static uint32_t first_at[PLACES];
    Float3 *points = scatter(places);
    for (uint32_t i = POINTS; i-- > 0;) {
        first_at[places[i]] = i;
    }
    for (size_t i = 0; i < POINTS; i++) {
        expected[i] = first_at[places[i]];
    }
    uint32_t *firsts = weld_positions(points, POINTS);
    ck_assert_mem_eq(firsts, expected, sizeof expected);
    free(firsts);
    free(points);
}
END_TEST

START_TEST(a_growing_welder_keeps_each_position_once)
{
    static uint32_t places[POINTS];
    static uint32_t indices[POINTS];
    static uint32_t number_at[PLACES]; /* from 1 */
    Float3 *points = scatter(places);
    Welder welder = {0};
    for (size_t first = 0; first < POINTS; first += 250) {
        ck_assert(welder_add(&welder, points + first, 250, indices + first));
    }
    uint32_t distinct = 0;
    size_t wrong = 0;
    for (size_t i = 0; i < POINTS; i++) {
        number_at[places[i]] = number_at[places[i]] > 0 ? number_at[places[i]] : ++distinct;
        const Float3 kept = welder.positions[indices[i]];
        wrong += indices[i] != number_at[places[i]] - 1 || kept.x != points[i].x ||
                 kept.y != points[i].y || kept.z != points[i].z;
    }
    ck_assert_uint_eq(wrong, 0);
    ck_assert_uint_eq(welder.count, distinct);
    welder_free(&welder);
    free(points);
}
END_TEST

START_TEST(only_the_sign_of_zero_makes_no_difference)
{
    const Float3 points[] = {{0, 1, 0},   {-0.0F, 1, -0.0F}, {0, 1.0000001F, 0},
                             {NAN, 0, 0}, {NAN, 0, 0},       {0, -1, 0}};
    const uint32_t expected[] = {0, 0, 2, 3, 3, 5};
    uint32_t *firsts = weld_positions(points, COUNT_OF(points));
    ck_assert_mem_eq(firsts, expected, sizeof expected);
    free(firsts);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("weld");
    TCase *tests = suite_case(suite, "weld");
    tcase_add_test(tests, each_vertex_maps_to_the_first_at_its_position);
    tcase_add_test(tests, a_growing_welder_keeps_each_position_once);
    tcase_add_test(tests, only_the_sign_of_zero_makes_no_difference);
    return suite;
}
