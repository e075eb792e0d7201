/* Only two things matter in ASCII STL: the vertices, and the words that part one facet's from the
 * next. Blocks of text are boiled down to these on all cores, and then made into faces in order. */
#include "load/stl.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "load/blocks.h"
#include "load/scanner.h"

enum { WELD_STEP = 1 << 14 };

typedef enum {
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_SOLID,
    TOKEN_END_SOLID,
    TOKEN_VERTEX,
    TOKEN_NUMBERS, /* at the start of a line: they continue the vertex before */
} TokenKind;

typedef struct {
    double values[3];
    uint32_t line; /* within the block */
    uint8_t kind, value_count;
} Token;

typedef struct {
    Column tokens;
    size_t line_count;
} TokenBlock;

typedef struct {
    Reader *reader;
    Builder *builder;
    TokenBlock blocks[BLOCKS_MOST_SLOTS];
    size_t lines_before; /* the block that is being committed */

    Column vertices;   /* of the open facet: three doubles each */
    size_t filled;     /* how many of the last vertex's numbers have come */
    bool is_damaged;   /* a vertex before the last lacks some */
    size_t first_line; /* of its first vertex */
    size_t open_line;  /* 0 between facets */
    bool is_in_solid;
    Column corners;
} TextStl;

static bool add_token(Column *tokens, TokenKind kind, Scanner *scanner)
{
    Token token = {.kind = (uint8_t)kind, .line = (uint32_t)scanner->line};
    if (kind == TOKEN_VERTEX || kind == TOKEN_NUMBERS) {
        token.value_count = (uint8_t)scanner_numbers(scanner, token.values, 3);
    }
    if (kind == TOKEN_NUMBERS && token.value_count == 0) {
        return true;
    }
    Token *room = column_add(tokens, 1);
    if (room != NULL) {
        *room = token;
    }
    return room != NULL;
}

/* A name may hold any word. It runs to the end of the line, unless the whole file is one line. */
static void skip_name(Scanner *scanner)
{
    for (Span word = scanner_word(scanner); !span_is_empty(word); word = scanner_word(scanner)) {
        Span after = scanner->rest;
        if (span_is(word, "facet") && span_is(span_take_word(&after), "normal")) {
            return;
        }
    }
}

/* endloop, endfacet or endsolid, perhaps with a blank or an underscore in it. */
static bool parse_end(Column *tokens, Scanner *scanner, Span word)
{
    Span what = {word.start + strlen("end"), scanner->rest.end};
    while (!span_is_empty(what) &&
           (*what.start == ' ' || *what.start == '\t' || *what.start == '_')) {
        what.start++;
    }
    if (!span_starts_with(what, "solid")) {
        return add_token(tokens, TOKEN_CLOSE, scanner);
    }
    skip_name(scanner);
    return add_token(tokens, TOKEN_END_SOLID, scanner);
}

static bool parse_line(Column *tokens, Scanner *scanner)
{
    const Span line = scanner->rest;
    bool done = true;
    for (bool is_first = true; done; is_first = false) {
        const Span word = scanner_word(scanner);
        if (span_is_empty(word)) {
            break;
        }
        const char initial = ascii_lower(*word.start);
        if (initial == 'v' && span_starts_with(word, "vertex")) {
            scanner->rest.start = word.start + strlen("vertex"); /* a minus sign may touch it */
            done = add_token(tokens, TOKEN_VERTEX, scanner);
        } else if (initial == 'f' && span_is(word, "facet")) {
            done = add_token(tokens, TOKEN_OPEN, scanner);
        } else if (initial == 'e' && span_starts_with(word, "end")) {
            done = parse_end(tokens, scanner, word);
        } else if (initial == 's' && span_is(word, "solid")) {
            done = add_token(tokens, TOKEN_SOLID, scanner);
            skip_name(scanner);
        } else if (initial == '#') {
            skip_name(scanner);
        } else if (is_first && initial < 'a') {
            scanner->rest = line;
            done = add_token(tokens, TOKEN_NUMBERS, scanner);
        }
    }
    return done;
}

static bool parse_block(void *context, size_t slot, Span text)
{
    TextStl *stl = context;
    Column tokens = stl->blocks[slot].tokens;
    tokens.count = 0;
    Source source = source_from_memory(stl->reader, text);
    Scanner scanner = {.source = &source};
    bool done = true;
    while (done && scanner_next_line(&scanner)) {
        done = parse_line(&tokens, &scanner);
    }
    stl->blocks[slot] = (TokenBlock){tokens, scanner.lines_read};
    scanner_finish(&scanner);
    return done;
}

static bool close_facet(TextStl *stl)
{
    const size_t count = stl->vertices.count;
    const bool is_damaged = stl->is_damaged || stl->filled < 3 || count < 3;
    stl->vertices.count = 0;
    stl->is_damaged = false;
    if (count == 0) {
        return true;
    }
    if (is_damaged) {
        reader_warn(stl->reader, stl->first_line, "dropped a facet without three whole vertices");
        return true;
    }
    Corner *corners = column_put(&stl->corners, 0, count);
    if (corners == NULL) {
        return reader_no_memory(stl->reader);
    }
    for (size_t i = 0; i < count; i++) {
        corners[i] = (Corner){(uint32_t)(stl->builder->positions.count + i), MESH_NONE, MESH_NONE};
    }
    return builder_add_vertices(stl->builder, stl->vertices.items, count, stl->first_line) &&
           builder_add_face(stl->builder, corners, count, stl->first_line);
}

static void continue_vertex(TextStl *stl, const Token *token)
{
    if (stl->vertices.count > 0) {
        double *values = (double *)stl->vertices.items + 3 * (stl->vertices.count - 1);
        for (size_t i = 0; i < token->value_count && stl->filled < 3; i++) {
            values[stl->filled++] = token->values[i];
        }
    }
}

static bool take_token(TextStl *stl, const Token *token)
{
    const size_t line = stl->lines_before + token->line;
    if (token->kind == TOKEN_SOLID) {
        stl->is_in_solid = true;
        return true;
    }
    if (token->kind != TOKEN_VERTEX && token->kind != TOKEN_NUMBERS) {
        stl->is_in_solid &= token->kind != TOKEN_END_SOLID;
        stl->open_line = token->kind == TOKEN_OPEN ? line : 0;
        return close_facet(stl);
    }
    if (token->kind == TOKEN_VERTEX) {
        const bool is_first = stl->vertices.count == 0;
        stl->is_damaged |= !is_first && stl->filled < 3;
        stl->first_line = is_first ? line : stl->first_line;
        stl->open_line = stl->open_line == 0 ? line : stl->open_line;
        stl->filled = 0;
        if (column_add(&stl->vertices, 1) == NULL) {
            return reader_no_memory(stl->reader);
        }
    }
    continue_vertex(stl, token);
    return true;
}

static bool commit_block(void *context, size_t slot)
{
    TextStl *stl = context;
    const TokenBlock *block = &stl->blocks[slot];
    const Token *tokens = block->tokens.items;
    for (size_t i = 0; i < block->tokens.count; i++) {
        if (!take_token(stl, &tokens[i])) {
            return false;
        }
    }
    stl->lines_before += block->line_count;
    return true;
}

/* A facet that is still open may have lost the last digits of a number, so it is left out. */
static bool check_ending(const TextStl *stl)
{
    if (stl->open_line != 0 && stl->builder->triangles.count == 0) {
        return reader_fail(stl->reader, stl->open_line,
                           "the file is truncated: it holds no whole triangle");
    }
    if (stl->open_line != 0) {
        reader_warn(stl->reader, stl->open_line, "truncated: the file ends inside a facet");
    } else if (stl->is_in_solid) {
        reader_warn(stl->reader, stl->lines_before,
                    "perhaps truncated: the file ends without endsolid");
    }
    return true;
}

/* Comes last, since only floats that are measured from the final origin can be compared. */
static bool weld_corners(Builder *builder)
{
    builder_fix_origin(builder);
    const Float3 *positions = builder->positions.items;
    const size_t count = builder->positions.count;
    uint32_t *welded = memory_array(count, sizeof *welded);
    if (welded == NULL) {
        return reader_no_memory(builder->reader);
    }
    Welder welder = {0};
    bool done = true;
    for (size_t first = 0; done && first < count; first += WELD_STEP) {
        done = welder_add(&welder, positions + first, size_min(WELD_STEP, count - first),
                          welded + first)
                   ? reader_continue(builder->reader)
                   : reader_no_memory(builder->reader);
    }
    uint32_t *corners = builder->triangles.items;
    for (size_t i = 0; done && i < 3 * builder->triangles.count; i++) {
        corners[i] = welded[corners[i]];
    }
    free(welded);
    stl_adopt_positions(builder, &welder);
    return done;
}

bool stl_read_text(Reader *reader, Source *source, Builder *builder)
{
    TextStl stl = {
        .reader = reader,
        .builder = builder,
        .vertices = COLUMN_OF(Vec3),
        .corners = COLUMN_OF(Corner),
    };
    for (size_t slot = 0; slot < BLOCKS_MOST_SLOTS; slot++) {
        stl.blocks[slot].tokens = COLUMN_OF(Token);
    }
    const bool done = blocks_read(source, &(BlockParser){parse_block, commit_block, &stl});
    for (size_t slot = 0; slot < BLOCKS_MOST_SLOTS; slot++) {
        column_free(&stl.blocks[slot].tokens);
    }
    column_free(&stl.vertices);
    column_free(&stl.corners);
    return done && check_ending(&stl) && weld_corners(builder);
}
