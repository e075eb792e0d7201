/* Random vectors, and assertions on vectors. */
#ifndef TTYMESH_TESTS_SUPPORT_VECTORS_H
#define TTYMESH_TESTS_SUPPORT_VECTORS_H

#include "geometry/vector.h"
#include "support/random.h"

#include <check.h>

/* Each coordinate from -limit to limit. */
static inline Vec3 random_vec3(Random *random, double limit)
{
    const double x = random_between(random, -limit, limit);
    const double y = random_between(random, -limit, limit);
    return (Vec3){x, y, random_between(random, -limit, limit)};
}

static inline void assert_near(Vec3 got, Vec3 wanted, double tolerance)
{
    ck_assert_msg(vec3_length(vec3_sub(got, wanted)) <= tolerance,
                  "(%g, %g, %g) is not (%g, %g, %g)", got.x, got.y, got.z, wanted.x, wanted.y,
                  wanted.z);
}

#endif
