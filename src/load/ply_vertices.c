#include "load/ply.h"

/* A role that is missing gives 0: some files are flat, and have no z. */
static void read_vectors(const PlyRun *run, PlyRole role, Vec3 *vectors)
{
    double columns[3][PLY_RUN_MOST_ROWS];
    for (unsigned i = 0; i < 3; i++) {
        if (ply_has(run->element, role + i)) {
            ply_run_column(run, role + i, 0, columns[i]);
        } else {
            memset(columns[i], 0, run->row_count * sizeof(double));
        }
    }
    for (size_t row = 0; row < run->row_count; row++) {
        vectors[row] = (Vec3){columns[0][row], columns[1][row], columns[2][row]};
    }
}

static bool copy_floats(const PlyRun *run, PlyRole role, Float3 *floats)
{
    const char *at = ply_run_at(run, role, 0);
    const size_t row_size = run->row_size;
    const size_t row_count = floats != NULL ? run->row_count : 0;
    for (size_t row = 0; row < row_count; row++) {
        memcpy(&floats[row], at + row * row_size, sizeof *floats);
    }
    return floats != NULL;
}

static bool take_positions(Ply *ply, const PlyRun *run)
{
    if (ply_run_is_packed(run, PLY_X, PLY_FLOAT32)) {
        return copy_floats(run, PLY_X, builder_add_floats(ply->builder, run->row_count));
    }
    Vec3 positions[PLY_RUN_MOST_ROWS];
    read_vectors(run, PLY_X, positions);
    return builder_add_vertices(ply->builder, positions, run->row_count, run->line);
}

static bool take_normals(Ply *ply, const PlyRun *run, size_t first)
{
    Float3 *normals = builder_put(ply->builder, &ply->builder->normals, first, run->row_count);
    if (normals == NULL || ply_run_is_packed(run, PLY_NORMAL_X, PLY_FLOAT32)) {
        return copy_floats(run, PLY_NORMAL_X, normals);
    }
    Vec3 wide[PLY_RUN_MOST_ROWS];
    read_vectors(run, PLY_NORMAL_X, wide);
    for (size_t row = 0; row < run->row_count; row++) {
        normals[row] = (Float3){(float)wide[row].x, (float)wide[row].y, (float)wide[row].z};
    }
    return true;
}

static bool take_texcoords(Ply *ply, const PlyRun *run, size_t first)
{
    TexCoord *texcoords =
        builder_put(ply->builder, &ply->builder->texcoords, first, run->row_count);
    for (size_t row = 0; texcoords != NULL && row < run->row_count; row++) {
        texcoords[row] = (TexCoord){(float)ply_run_value(run, PLY_U, row, 0),
                                    (float)ply_run_value(run, PLY_V, row, 0)};
    }
    return texcoords != NULL;
}

static bool take_colors(Ply *ply, const PlyRun *run, size_t first)
{
    Column *column = &ply->builder->vertex_colors;
    Rgba colors[PLY_RUN_MOST_ROWS];
    ply_read_colors(run, &ply->vertex_white, column, colors);
    Rgba *room = builder_put(ply->builder, column, first, run->row_count);
    if (room != NULL) {
        memcpy(room, colors, run->row_count * sizeof *colors);
    }
    return room != NULL;
}

bool ply_take_vertices(Ply *ply, const PlyRun *run)
{
    const PlyElement *element = run->element;
    const size_t first = ply->builder->positions.count;
    /* Splats have columns for normals, and leave them at 0. */
    const bool has_normals =
        ply_has_three(element, PLY_NORMAL_X) && !ply_has(element, PLY_SPLAT_RED);
    return take_positions(ply, run) && (!has_normals || take_normals(ply, run, first)) &&
           (!ply->uses_vertex_texcoords || take_texcoords(ply, run, first)) &&
           (!ply_has_colors(element) || take_colors(ply, run, first));
}
