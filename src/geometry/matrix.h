/* 4x4 matrices that act on column vectors, as OpenGL's do. Angles are in degrees. */
#ifndef TTYMESH_GEOMETRY_MATRIX_H
#define TTYMESH_GEOMETRY_MATRIX_H

#include "geometry/vector.h"

#include <stdbool.h>

typedef struct {
    double m[4][4]; /* [row][column] */
} Mat4;

Mat4 mat4_identity(void);
Mat4 mat4_translation(Vec3 offset);
Mat4 mat4_scaling(Vec3 factors);

/* Counter-clockwise as seen from the tip of `axis`, which need not be of unit length. */
Mat4 mat4_rotation(Vec3 axis, double angle);

/* The product a·b: first b, then a. */
Mat4 mat4_multiply(Mat4 a, Mat4 b);
Mat4 mat4_transpose(Mat4 matrix);

/* Negative where the matrix mirrors. */
double mat4_determinant(Mat4 matrix);

/* False, with *inverse untouched, if there is none. */
bool mat4_invert(Mat4 matrix, Mat4 *inverse);

/* What carries the normals of a surface that the affine `matrix` carries: the inverse transpose
 * of its upper 3x3. The results need normalising. */
Mat4 mat4_for_normals(Mat4 matrix);

/* H·M⁻¹: the plane H after M has moved space. Zero if M has no inverse. */
Vec4 mat4_carry_plane(Mat4 matrix, Vec4 plane);

static inline Vec4 mat4_row(const Mat4 *matrix, int row)
{
    return (Vec4){matrix->m[row][0], matrix->m[row][1], matrix->m[row][2], matrix->m[row][3]};
}

/* The most that one coordinate of the result changes for a step of length 1. */
static inline double mat4_gain(const Mat4 *matrix, int row)
{
    return vec3_length(vec4_xyz(mat4_row(matrix, row)));
}

static inline Vec4 mat4_apply(const Mat4 *matrix, Vec4 v)
{
    return (Vec4){vec4_dot(mat4_row(matrix, 0), v), vec4_dot(mat4_row(matrix, 1), v),
                  vec4_dot(mat4_row(matrix, 2), v), vec4_dot(mat4_row(matrix, 3), v)};
}

/* For affine matrices only: there is no division. */
static inline Vec3 mat4_point(const Mat4 *matrix, Vec3 point)
{
    return vec4_xyz(mat4_apply(matrix, vec4_point(point)));
}

static inline Vec3 mat4_direction(const Mat4 *matrix, Vec3 direction)
{
    return vec4_xyz(mat4_apply(matrix, vec4_direction(direction)));
}

#endif
