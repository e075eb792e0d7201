#include "geometry/matrix.h"

#include "base/scalar.h"

Mat4 mat4_identity(void)
{
    return mat4_scaling((Vec3){1, 1, 1});
}

Mat4 mat4_translation(Vec3 offset)
{
    return (Mat4){{{1, 0, 0, offset.x}, {0, 1, 0, offset.y}, {0, 0, 1, offset.z}, {0, 0, 0, 1}}};
}

Mat4 mat4_scaling(Vec3 factors)
{
    return (Mat4){{{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}};
}

/* Rodrigues' formula. Right angles are exact, so that a view along an axis is exactly that. */
Mat4 mat4_rotation(Vec3 axis, double angle)
{
    const Vec3 a = vec3_normalize(axis);
    const double turn = radians(fmod(angle, 360));
    const bool right_angle = fmod(angle, 90) == 0;
    const double c = right_angle ? round(cos(turn)) : cos(turn);
    const double s = right_angle ? round(sin(turn)) : sin(turn);
    const double t = 1 - c;
    return (Mat4){{{t * a.x * a.x + c, t * a.x * a.y - s * a.z, t * a.x * a.z + s * a.y, 0},
                   {t * a.x * a.y + s * a.z, t * a.y * a.y + c, t * a.y * a.z - s * a.x, 0},
                   {t * a.x * a.z - s * a.y, t * a.y * a.z + s * a.x, t * a.z * a.z + c, 0},
                   {0, 0, 0, 1}}};
}

Mat4 mat4_multiply(Mat4 a, Mat4 b)
{
    Mat4 product = {0};
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            for (int k = 0; k < 4; k++) {
                product.m[row][column] += a.m[row][k] * b.m[k][column];
            }
        }
    }
    return product;
}

Mat4 mat4_transpose(Mat4 matrix)
{
    Mat4 transposed = {0};
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            transposed.m[row][column] = matrix.m[column][row];
        }
    }
    return transposed;
}

/* The signed determinant of what is left without one row and one column. */
static double cofactor(const Mat4 *matrix, int row, int column)
{
    static const int others[4][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};
    const int *kept = others[column];
    Vec3 rows[3];
    for (int i = 0; i < 3; i++) {
        const double *source = matrix->m[others[row][i]];
        rows[i] = (Vec3){source[kept[0]], source[kept[1]], source[kept[2]]};
    }
    const double minor = vec3_dot(rows[0], vec3_cross(rows[1], rows[2]));
    return (row + column) % 2 == 0 ? minor : -minor;
}

double mat4_determinant(Mat4 matrix)
{
    double sum = 0;
    for (int column = 0; column < 4; column++) {
        sum += matrix.m[3][column] * cofactor(&matrix, 3, column);
    }
    return sum;
}

bool mat4_invert(Mat4 matrix, Mat4 *inverse)
{
    const double determinant = mat4_determinant(matrix);
    if (!isnormal(determinant)) {
        return false;
    }
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            inverse->m[column][row] = cofactor(&matrix, row, column) / determinant;
        }
    }
    return true;
}

Mat4 mat4_for_normals(Mat4 matrix)
{
    Mat4 inverse = mat4_identity();
    for (int row = 0; row < 3; row++) {
        matrix.m[row][3] = 0;
    }
    mat4_invert(matrix, &inverse);
    return mat4_transpose(inverse);
}

Vec4 mat4_carry_plane(Mat4 matrix, Vec4 plane)
{
    Mat4 inverse = {0};
    mat4_invert(matrix, &inverse);
    const Mat4 transposed = mat4_transpose(inverse);
    return mat4_apply(&transposed, plane);
}
