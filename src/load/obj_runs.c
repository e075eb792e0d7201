#include "load/obj_runs.h"

#include "load/digits.h"
#include "load/obj_avx2.h"

/* Only a very long line makes a longer block, and the room to parse into would be out of
 * proportion. */
enum { LONGEST_BLOCK = 1 << 20 };

/* Where the next of each result goes. */
typedef struct {
    Vec3 *vectors, *colors;
    Triangle *fans[OBJ_INDEX_KINDS];
} Output;

typedef struct {
    unsigned corners, form;
    uint32_t indices[OBJ_INDEX_KINDS][OBJ_RUN_MOST_CORNERS];
} FaceLine;

/* All that follow return where their text ends, or NULL if it is not as they expect. The zeros
 * after the block match nothing, so none of them looks for its end. */

static ALWAYS_INLINE const char *take_blanks(const char *at)
{
    while (*at == ' ' || *at == '\t') {
        at++;
    }
    return at;
}

static ALWAYS_INLINE const char *take_line_end(const char *at)
{
    at = take_blanks(at);
    at += *at == '\r';
    return *at == '\n' ? at + 1 : NULL;
}

static ALWAYS_INLINE const char *take_number(const char *at, double *value)
{
    return at != NULL && (*at == ' ' || *at == '\t') ? digits_number(take_blanks(at + 1), value)
                                                     : NULL;
}

static const char *take_vector(const char *at, Vec3 *vector)
{
    return take_number(take_number(take_number(at, &vector->x), &vector->y), &vector->z);
}

/* The line begins with a v. Its results are written, but not yet counted. */
static const char *take_vector_line(const char *at, const Output *output, ObjRunKind *kind)
{
    if (at[1] == 't') {
        *kind = OBJ_RUN_TEXCOORDS;
        at = take_number(take_number(at + 2, &output->vectors->x), &output->vectors->y);
        const char *after_depth = take_number(at, &output->vectors->z);
        at = after_depth != NULL ? after_depth : at;
    } else if (at[1] == 'n') {
        *kind = OBJ_RUN_NORMALS;
        at = take_vector(at + 2, output->vectors);
    } else {
        *kind = OBJ_RUN_VERTICES;
        at = take_vector(at + 1, output->vectors);
        if (at != NULL && take_line_end(at) == NULL) {
            *kind = OBJ_RUN_COLORED_VERTICES;
            at = take_vector(at, output->colors);
        }
    }
    return at != NULL ? take_line_end(at) : NULL;
}

static ALWAYS_INLINE const char *take_index(const char *at, uint32_t *index)
{
    const bool negative = *at == '-';
    if (negative) {
        at++;
    }
    const Digits digits = digits_peek(at);
    *index = (uint32_t)(negative ? 0 - digits.value : digits.value) - 1;
    return digits.value > 0 ? at + digits.count : NULL;
}

static ALWAYS_INLINE const char *take_corner(const char *at, FaceLine *face, unsigned *form)
{
    *form = 1U << OBJ_VERTEX;
    at = take_index(at, &face->indices[OBJ_VERTEX][face->corners]);
    if (at == NULL || *at != '/') {
        return at;
    }
    if (*++at != '/') {
        *form |= 1U << OBJ_TEXCOORD;
        at = take_index(at, &face->indices[OBJ_TEXCOORD][face->corners]);
        if (at == NULL || *at != '/') {
            return at;
        }
    }
    *form |= 1U << OBJ_NORMAL;
    return take_index(at + 1, &face->indices[OBJ_NORMAL][face->corners]);
}

/* The line begins with an f. */
static const char *take_face_line(const char *at, FaceLine *face)
{
    face->corners = 0;
    for (at++; *at == ' ' || *at == '\t'; face->corners++) {
        at = take_blanks(at + 1);
        if (*at == '\n' || *at == '\r' || face->corners == OBJ_RUN_MOST_CORNERS) {
            break;
        }
        unsigned form = 0;
        at = take_corner(at, face, &form);
        if (at == NULL || (face->corners > 0 && form != face->form)) {
            return NULL;
        }
        face->form = form;
    }
    return face->corners >= 3 ? take_line_end(at) : NULL;
}

/* Any line, with those that a backslash might join to it. */
static const char *take_other_line(const char *at, const char *end)
{
    for (bool joined = true; joined && at != end;) {
        const Span line = {at, span_find((Span){at, end}, '\n')};
        const Span trimmed = span_trim(line);
        joined = !span_is_empty(trimmed) && trimmed.end[-1] == '\\';
        at = line.end + (line.end != end);
    }
    return at;
}

static void store_face(const FaceLine *face, ObjRun *run, Output *output)
{
    for (unsigned kind = 0; kind < OBJ_INDEX_KINDS; kind++) {
        if ((face->form >> kind & 1U) == 0) {
            continue;
        }
        const uint32_t *indices = face->indices[kind];
        for (unsigned i = 0; i < face->corners; i++) {
            run->highest[kind] = indices[i] > run->highest[kind] ? indices[i] : run->highest[kind];
        }
        for (unsigned i = 2; i < face->corners; i++) {
            *output->fans[kind]++ = (Triangle){{indices[0], indices[i - 1], indices[i]}};
        }
    }
}

/* The last run if the line fits it, or else a new one; NULL if out of memory. */
static ObjRun *join_run(Column *runs, Span line, ObjRunKind kind, const FaceLine *face)
{
    ObjRun *run = runs->count > 0 ? column_at(runs, runs->count - 1) : NULL;
    if (run == NULL || run->kind != kind || run->corners != face->corners ||
        run->form != face->form) {
        run = column_add(runs, 1);
        if (run == NULL) {
            return NULL;
        }
        *run = (ObjRun){.kind = kind, .text = line, .corners = face->corners, .form = face->form};
    }
    run->text.end = line.end;
    run->lines++;
    return run;
}

/* Adds the line at the start of `rest` to its run, and returns that. */
static ObjRun *parse_line(Column *runs, Span rest, Output *output)
{
    ObjRunKind kind = OBJ_RUN_FACES;
    FaceLine face;
    const char *end = *rest.start == 'v'   ? take_vector_line(rest.start, output, &kind)
                      : *rest.start == 'f' ? take_face_line(rest.start, &face)
                                           : NULL;
    if (end == NULL) {
        kind = OBJ_RUN_OTHER;
        end = take_other_line(rest.start, rest.end);
    }
    if (kind != OBJ_RUN_FACES) {
        face.corners = face.form = 0;
    }
    ObjRun *run = join_run(runs, (Span){rest.start, end}, kind, &face);
    if (run != NULL && kind == OBJ_RUN_FACES) {
        store_face(&face, run, output);
    } else if (kind != OBJ_RUN_OTHER) {
        output->vectors++;
        output->colors += kind == OBJ_RUN_COLORED_VERTICES;
    }
    return run;
}

/* Takes as many more lines into the run as the vector code can. */
static void extend_run(ObjRun *run, Output *output)
{
#if HAVE_AVX2_CODE
    if (run->kind == OBJ_RUN_FACES) {
        if (run->corners == 3) {
            obj_avx2_triangles(run, output->fans);
        }
    } else if (run->kind != OBJ_RUN_OTHER && run->kind != OBJ_RUN_COLORED_VERTICES) {
        obj_avx2_vectors(run, &output->vectors);
    }
#else
    (void)run, (void)output;
#endif
}

/* Begins anew rather than grow, which would copy and so touch every page. */
static void *scratch(Column *column, size_t count)
{
    if (count > column->capacity) {
        column_free(column);
        count += count / 8;
    }
    return column_put(column, 0, count);
}

/* Room for the most that the block could hold; pages that are never written cost nothing. A line
 * that is given up half way may write one vector more. */
static bool make_room(ObjRuns *runs, size_t length, Output *output)
{
    output->vectors = scratch(&runs->vectors, length / strlen("vt 0 0\n") + 1);
    output->colors = scratch(&runs->colors, length / strlen("v 0 0 0 0 0 0\n") + 1);
    bool made = output->vectors != NULL && output->colors != NULL;
    for (size_t kind = 0; kind < OBJ_INDEX_KINDS; kind++) {
        output->fans[kind] = scratch(&runs->fans[kind], length / strlen(" 1") + 1);
        made &= output->fans[kind] != NULL;
    }
    return made;
}

bool obj_runs_parse(ObjRuns *runs, Span block, bool use_avx2)
{
    runs->runs.count = 0;
    if (span_length(block) > LONGEST_BLOCK) {
        return join_run(&runs->runs, block, OBJ_RUN_OTHER, &(FaceLine){0}) != NULL;
    }
    Output output;
    if (!make_room(runs, span_length(block), &output)) {
        return false;
    }
    while (!span_is_empty(block)) {
        ObjRun *run = parse_line(&runs->runs, block, &output);
        if (run == NULL) {
            return false;
        }
        if (use_avx2) {
            extend_run(run, &output);
        }
        block.start = run->text.end;
    }
    return true;
}

void obj_runs_start(ObjRuns *runs)
{
    *runs = (ObjRuns){.runs = COLUMN_OF(ObjRun),
                      .vectors = COLUMN_OF(Vec3),
                      .colors = COLUMN_OF(Vec3),
                      .fans = {COLUMN_OF(Triangle), COLUMN_OF(Triangle), COLUMN_OF(Triangle)}};
}

void obj_runs_free(ObjRuns *runs)
{
    column_free(&runs->runs);
    column_free(&runs->vectors);
    column_free(&runs->colors);
    for (size_t kind = 0; kind < OBJ_INDEX_KINDS; kind++) {
        column_free(&runs->fans[kind]);
    }
}
