#include "mesh/crossing.h"

static Vec3 normal_of(const Vec3 c[3])
{
    return vec3_cross(vec3_sub(c[1], c[0]), vec3_sub(c[2], c[0]));
}

/* Seen along z. The two triangles at an edge get the same answer. */
static bool edge_passes_right_of(Vec3 a, Vec3 b, Vec3 p)
{
    const Vec3 low = a.y < b.y ? a : b;
    const Vec3 high = a.y < b.y ? b : a;
    return low.y <= p.y && p.y < high.y &&
           (high.x - low.x) * (p.y - low.y) > (p.x - low.x) * (high.y - low.y);
}

bool ray_crosses(Vec3 start, const Vec3 triangle[3])
{
    const bool is_in_line = edge_passes_right_of(triangle[0], triangle[1], start) ^
                            edge_passes_right_of(triangle[1], triangle[2], start) ^
                            edge_passes_right_of(triangle[2], triangle[0], start);
    const Vec3 normal = normal_of(triangle);
    return is_in_line && vec3_dot(normal, vec3_sub(triangle[0], start)) * normal.z > 0;
}

/* A stretch of the line in which the two triangles' planes meet. */
typedef struct {
    double from, to;
} Stretch;

/* Where a triangle goes through another's plane, measured along `line`; empty if it does not. */
static Stretch section(const Vec3 triangle[3], const Vec3 plane[3], Vec3 line, double slack)
{
    const Vec3 normal = vec3_normalize(normal_of(plane));
    double heights[3];
    for (int i = 0; i < 3; i++) {
        heights[i] = vec3_dot(vec3_sub(triangle[i], plane[0]), normal);
    }
    Stretch stretch = {INFINITY, -INFINITY};
    if (fmin(heights[0], fmin(heights[1], heights[2])) >= -slack ||
        fmax(heights[0], fmax(heights[1], heights[2])) <= slack) {
        return stretch;
    }
    for (int i = 0; i < 3; i++) {
        const int next = (i + 1) % 3;
        if ((heights[i] < 0) != (heights[next] < 0)) {
            const double share = heights[i] / (heights[i] - heights[next]);
            const double place = vec3_dot(vec3_mix(triangle[i], triangle[next], share), line);
            stretch = (Stretch){fmin(stretch.from, place), fmax(stretch.to, place)};
        }
    }
    return stretch;
}

bool triangles_cross(const Vec3 first[3], const Vec3 second[3], double slack)
{
    const Vec3 line = vec3_normalize(vec3_cross(normal_of(first), normal_of(second)));
    const Stretch a = section(first, second, line, slack);
    const Stretch b = section(second, first, line, slack);
    return fmin(a.to, b.to) - fmax(a.from, b.from) > slack;
}
