#include "load/recognize.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "load/bytes.h"
#include "load/off.h"
#include "load/scanner.h"
#include "load/stl.h"

enum { HEAD_SIZE = 16 << 10, ARCHIVE_HEAD_SIZE = 16 << 20 };

/* One or the other is set, or neither where a test has found nothing. */
typedef struct {
    const char *format;
    const char *refusal; /* follows "this is " */
} Verdict;

typedef struct {
    Source *source;
    Span head;          /* the first bytes */
    Span text;          /* the same, after any blanks */
    const char *ending; /* of the name, if that is a format's; else NULL */
} Evidence;

static const char *const OBJ = "obj";
static const char *const STL = "stl";
static const char *const PLY = "ply";

Span recognize_unpacked_name(const char *path)
{
    return (Span){path, path + strlen(path) - (text_ends_with(path, ".gz") ? strlen(".gz") : 0)};
}

static const char *format_by_name(const char *path)
{
    /* After our own four come those that Assimp reads. */
    static const char *const endings[] = {
        "obj",     "stl",  "ply", "off",    "3d",   "3ds",   "3mf", "ac",      "ac3d", "acc",
        "amf",     "ase",  "ask", "assbin", "b3d",  "blend", "bvh", "cob",     "csm",  "dae",
        "dxf",     "enff", "fbx", "glb",    "gltf", "hmp",   "ifc", "ifczip",  "iqm",  "irr",
        "irrmesh", "lwo",  "lws", "lxo",    "m3d",  "md2",   "md3", "md5mesh", "mdc",  "mdl",
        "mesh",    "ms3d", "ndo", "nff",    "ogex", "pk3",   "pmx", "prj",     "q3o",  "q3s",
        "raw",     "scn",  "sib", "smd",    "ter",  "uc",    "vrm", "vta",     "x",    "x3d",
        "xgl",     "xml",  "zae", "zgl"};
    if (path == NULL) {
        return NULL;
    }
    const Span name = recognize_unpacked_name(path);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const size_t length = strlen(endings[i]);
        if (span_length(name) > length && *(name.end - length - 1) == '.' &&
            span_is((Span){name.end - length, name.end}, endings[i])) {
            return endings[i];
        }
    }
    return NULL;
}

static bool is_named(const Evidence *evidence, const char *format)
{
    return evidence->ending != NULL && strcmp(evidence->ending, format) == 0;
}

/* A binary STL has no signature, and its header may imitate any other: but its size must fit. */
static Verdict by_stl_size(const Evidence *evidence)
{
    if (span_length(evidence->head) <= STL_HEADER_SIZE) {
        return (Verdict){0};
    }
    const uint64_t count = bytes_uint32(evidence->head.start + STL_COUNT_OFFSET, LITTLE_END_FIRST);
    const bool fits =
        source_remaining(evidence->source) == STL_HEADER_SIZE + STL_RECORD_SIZE * count;
    return (Verdict){.format = fits ? STL : NULL};
}

#define MAGIC(offset, bytes) offset, bytes, sizeof(bytes) - 1
#define COMPILER_OUTPUT "a compiler's object file or a program, not a model"
#define UNPACK "; unpack it first"

static Verdict by_magic(const Evidence *evidence)
{
    static const struct {
        size_t offset;
        const char *bytes;
        size_t length;
        Verdict verdict;
    } signatures[] = {
        {MAGIC(0, "glTF\1\0\0\0"), {.format = "glb"}},
        {MAGIC(0, "glTF\2\0\0\0"), {.format = "glb"}},
        {MAGIC(0, "Kaydara FBX Binary"), {.format = "fbx"}},
        {MAGIC(0, "BLENDER-v"), {.format = "blend"}},
        {MAGIC(0, "BLENDER_v"), {.format = "blend"}},
        {MAGIC(0, "xof 03"), {.format = "x"}},
        {MAGIC(0, "%PDF-"), {.refusal = "a PDF document, not a model"}},
        {MAGIC(0, "\177ELF"), {.refusal = COMPILER_OUTPUT}},
        {MAGIC(0, "\xCF\xFA\xED\xFE"), {.refusal = COMPILER_OUTPUT}}, /* Mach-O */
        {MAGIC(0, "\xCE\xFA\xED\xFE"), {.refusal = COMPILER_OUTPUT}},
        {MAGIC(0, "BC\xC0\xDE"), {.refusal = COMPILER_OUTPUT}}, /* LLVM */
        {MAGIC(0, "MZ\x90\0"), {.refusal = COMPILER_OUTPUT}},
        {MAGIC(0, "\x64\x86"), {.refusal = COMPILER_OUTPUT}}, /* COFF: x86-64, x86, ARM64, large */
        {MAGIC(0, "\x4C\x01"), {.refusal = COMPILER_OUTPUT}},
        {MAGIC(0, "\x64\xAA"), {.refusal = COMPILER_OUTPUT}},
        {MAGIC(0, "\0\0\xFF\xFF"), {.refusal = COMPILER_OUTPUT}},
        {MAGIC(0, "\x89PNG"), {.refusal = "a PNG image, not a model"}},
        {MAGIC(0, "\xFF\xD8\xFF"), {.refusal = "a JPEG image, not a model"}},
        {MAGIC(0, "GIF8"), {.refusal = "a GIF image, not a model"}},
        {MAGIC(0, "{\\rtf"), {.refusal = "an RTF document: save it as plain text"}},
        {MAGIC(0, "\xD0\xCF\x11\xE0"),
         {.refusal = "a program's own document (3ds Max, SolidWorks, Office): export a mesh"}},
        {MAGIC(0, "\0\5\26\7"),
         {.refusal = "a macOS resource fork; the model has no ._ in its name"}},
        {MAGIC(0, "\x1F\x8B\x08"), {.refusal = "gzip inside gzip" UNPACK}},
        {MAGIC(0, "\3757zXZ"), {.refusal = "compressed with xz" UNPACK}},
        {MAGIC(4, "1AY&SY"), {.refusal = "compressed with bzip2" UNPACK}},
        {MAGIC(0, "\x28\xB5\x2F\xFD"), {.refusal = "compressed with zstd" UNPACK}},
        {MAGIC(0, "7z\xBC\xAF"), {.refusal = "a 7-Zip archive" UNPACK}},
        {MAGIC(0, "Rar!\x1A"), {.refusal = "a RAR archive" UNPACK}},
        {MAGIC(257, "ustar\0"), {.refusal = "a tar archive" UNPACK}},
        {MAGIC(257, "ustar  \0"), {.refusal = "a tar archive" UNPACK}},
    };
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        const size_t offset = signatures[i].offset;
        if (span_length(evidence->head) >= offset + signatures[i].length &&
            memcmp(evidence->head.start + offset, signatures[i].bytes, signatures[i].length) == 0) {
            return signatures[i].verdict;
        }
    }
    return (Verdict){0};
}

static Verdict by_archive(const Evidence *evidence)
{
    static const char *const zipped[] = {"3mf", "zae", "amf", "ifczip", "pk3"};
    if (!span_starts_with(evidence->head, "PK\3\4")) {
        return (Verdict){0};
    }
    for (size_t i = 0; i < COUNT_OF(zipped); i++) {
        if (is_named(evidence, zipped[i])) {
            return (Verdict){.format = zipped[i]};
        }
    }
    /* Thumbnails may come first. This peek spoils the evidence, so a verdict must follow. */
    if (span_contains(source_peek(evidence->source, ARCHIVE_HEAD_SIZE), "3D/3dmodel.model")) {
        return (Verdict){.format = "3mf"};
    }
    return (Verdict){.refusal = "a ZIP archive" UNPACK};
}

/* Padding at the end does not make a file binary. */
static bool is_binary(const Evidence *evidence)
{
    return span_find(evidence->text, '\0') != evidence->text.end;
}

static Verdict by_markup(const Evidence *evidence)
{
    static const struct {
        const char *opening;
        const char *somewhere;
        Verdict verdict;
    } marks[] = {
        {"version https://git-lfs",
         "",
         {.refusal = "a Git LFS pointer, not the model itself: run git lfs pull"}},
        {"/annex/objects/",
         "",
         {.refusal = "a git-annex pointer, not the model itself: run git annex get"}},
        {"<", "<COLLADA", {.format = "dae"}},
        {"<", "<!DOCTYPE html", {.refusal = "a web page (HTML), not a model"}},
        {"<", "<html", {.refusal = "a web page (HTML), not a model"}},
        {"<", "<body", {.refusal = "a web page (HTML), not a model"}},
        {"<", "<amf", {.format = "amf"}},
        {"<", "<X3D", {.format = "x3d"}},
        {"<", "<Error>", {.refusal = "a web server's error message, not a model"}},
        {"404: Not Found", "", {.refusal = "a web server's error message, not a model"}},
        {"{", "\"accessors\"", {.format = "gltf"}},
        {"{", "\"asset\"", {.format = "gltf"}},
        {"# .PCD", "", {.refusal = "a PCD point cloud: convert it to PLY"}},
        {"# vtk DataFile", "", {.refusal = "a VTK data set: export its surface as PLY or STL"}},
        {"; FBX", "", {.format = "fbx"}},
        {"ISO-10303-21", "'IFC", {.format = "ifc"}},
        {"ISO-10303-21", "", {.refusal = "a STEP file, of exact surfaces: export it as a mesh"}},
    };
    for (size_t i = 0; i < COUNT_OF(marks) && !is_binary(evidence); i++) {
        if (span_starts_with(evidence->text, marks[i].opening) &&
            span_contains(evidence->text, marks[i].somewhere)) {
            return marks[i].verdict;
        }
    }
    return (Verdict){0};
}

/* What one line of text gives away. */
static Verdict by_statement(Scanner *scanner, bool first)
{
    if (first && off_take_keyword(&scanner->rest, &(OffKind){0})) {
        return (Verdict){.format = "off"};
    }
    const Span keyword = scanner_word(scanner);
    double numbers[2];
    if ((first && span_is(keyword, "solid")) ||
        (span_is(keyword, "facet") && span_is(scanner_word(scanner), "normal"))) {
        return (Verdict){.format = STL};
    }
    if (first && span_is(keyword, "newmtl")) {
        return (Verdict){.refusal = "a material library (MTL): open the OBJ that uses it"};
    }
    if (span_is(keyword, "mtllib") || span_is(keyword, "usemtl") ||
        (span_is(keyword, "v") && scanner_numbers(scanner, numbers, 2) == 2)) {
        return (Verdict){.format = OBJ};
    }
    return (Verdict){0};
}

static Verdict by_lines(const Evidence *evidence)
{
    Source head = source_from_memory(evidence->source->reader, evidence->text);
    Scanner scanner = {.source = &head};
    Verdict verdict = {0};
    bool first = true;
    while (verdict.format == NULL && verdict.refusal == NULL && scanner_next_line(&scanner)) {
        const Span line = span_trim(scanner.rest);
        if (first && span_is(line, "ply")) {
            verdict.format = PLY;
        } else if (!span_is_empty(line) && *line.start != '#') {
            verdict = by_statement(&scanner, first);
            first = false;
        }
    }
    scanner_finish(&scanner);
    /* A stray line proves little in a file that is named for one of Assimp's formats. */
    const bool named_otherwise = evidence->ending != NULL && !is_named(evidence, OBJ) &&
                                 !is_named(evidence, STL) && !is_named(evidence, PLY);
    const bool weak = verdict.format == OBJ && (named_otherwise || is_binary(evidence));
    if (weak && !is_named(evidence, OBJ)) {
        verdict.format = NULL;
    }
    return verdict;
}

/* The coordinates of a binary STL are 0 or of a sensible size, as random bytes seldom are. */
static Verdict by_stl_facets(const Evidence *evidence)
{
    enum { COORDINATES = 9, ONE = 127, MOST_BITS_AWAY = 70 };
    const size_t size = span_length(evidence->head);
    bool any = false;
    for (size_t at = STL_HEADER_SIZE; at + STL_RECORD_SIZE <= size; at += STL_RECORD_SIZE) {
        const char *corners = evidence->head.start + at + STL_CORNERS_OFFSET;
        for (size_t i = 0; i < COORDINATES; i++) {
            const uint32_t bits = bytes_uint32(corners + 4 * i, LITTLE_END_FIRST);
            const int exponent = (int)(bits >> 23 & 0xFF);
            if (bits << 1 != 0 && abs(exponent - ONE) > MOST_BITS_AWAY) {
                return (Verdict){0};
            }
            any |= bits << 1 != 0;
        }
    }
    const bool open =
        evidence->ending == NULL || is_named(evidence, OBJ) || is_named(evidence, PLY);
    return (Verdict){.format = any && open && is_binary(evidence) ? STL : NULL};
}

static bool has_only_words(Span text)
{
    while (!span_is_empty(text) && (unsigned char)*text.start >= '\t') {
        text.start++;
    }
    return span_is_empty(text);
}

/* A download that fails often leaves a few words under the model's name. */
static Verdict by_lack_of_keywords(const Evidence *evidence)
{
    static const char *const formats[] = {"stl", "ply", "gltf", "glb", "3mf"};
    static const char *const keywords[] = {"solid", "facet", "vertex"};
    bool is_message = span_length(evidence->head) < HEAD_SIZE && has_only_words(evidence->head) &&
                      !span_starts_with(evidence->text, PLY);
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        is_message = is_message && !span_contains(evidence->text, keywords[i]);
    }
    for (size_t i = 0; i < COUNT_OF(formats) && is_message; i++) {
        if (is_named(evidence, formats[i])) {
            return (Verdict){.refusal = "text, such as a web server's error message, not a model"};
        }
    }
    return (Verdict){0};
}

/* An OBJ may open with any amount of comment, or with other statements than its vertices. */
static bool opens_like_obj(const Evidence *evidence)
{
    static const char *const keywords[] = {"", "f", "g", "l", "o", "p", "s", "v", "vn", "vt"};
    Source head = source_from_memory(evidence->source->reader, evidence->text);
    Scanner scanner = {.source = &head};
    Span keyword = span_of("");
    while (span_is_empty(keyword) && scanner_next_line(&scanner)) {
        scanner.rest = span_before_comment(scanner.rest);
        keyword = scanner_word(&scanner);
    }
    bool is_known = false;
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        is_known |= span_is(keyword, keywords[i]);
    }
    scanner_finish(&scanner);
    return is_known;
}

static Verdict by_name(const Evidence *evidence)
{
    if (is_named(evidence, OBJ) && is_binary(evidence)) {
        return (Verdict){.refusal = "binary data, not an OBJ model"};
    }
    if (evidence->ending != NULL) {
        return (Verdict){.format = evidence->ending};
    }
    if (!is_binary(evidence) && opens_like_obj(evidence)) {
        return (Verdict){.format = OBJ};
    }
    return (Verdict){.refusal = "not a model in any known format"};
}

const char *recognize_format(Source *source)
{
    static Verdict (*const tests[])(const Evidence *) = {
        by_stl_size, by_magic,      by_archive,          by_markup,
        by_lines,    by_stl_facets, by_lack_of_keywords, by_name};
    Span head = source_peek(source, HEAD_SIZE);
    const bool whole = span_length(head) < HEAD_SIZE;
    head.end = head.start + size_min(span_length(head), HEAD_SIZE);
    const Evidence evidence = {source, head, span_trim(head), format_by_name(source->reader->path)};
    if (whole && span_is_empty(evidence.text)) {
        reader_fail(source->reader, 0, "the file is empty%s",
                    span_is_empty(head) ? "" : " but for blanks or zeros");
    }
    Verdict verdict = {0};
    for (size_t i = 0; verdict.format == NULL && verdict.refusal == NULL; i++) {
        verdict = tests[i](&evidence);
    }
    if (verdict.refusal != NULL) {
        reader_fail(source->reader, 0, "this is %s", verdict.refusal);
    }
    return reader_failed(source->reader) ? NULL : verdict.format;
}
