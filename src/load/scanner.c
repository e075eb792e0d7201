#include "load/scanner.h"

#include "load/number.h"

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

/* The first line end in `text`, or its end. Eight bytes without a control code pass at once. */
static const char *find_line_end(Span text)
{
    const uint64_t ones = UINT64_MAX / 0xFF;
    for (uint64_t word = 0; span_length(text) >= sizeof word; text.start += sizeof word) {
        memcpy(&word, text.start, sizeof word);
        if (((word - ones * ('\r' + 1)) & ~word & ones * 0x80) != 0) {
            break;
        }
    }
    while (!span_is_empty(text) && !is_line_end(*text.start)) {
        text.start++;
    }
    return text.start;
}

static bool refuse_long_line(const Scanner *scanner)
{
    const Source *source = scanner->source;
    if (source->name != source->reader->name) {
        reader_warn_at(source->reader, (Place){source->name, scanner->line}, 1,
                       "the line is longer than the limit of %d MB: skipped the rest of the file",
                       SCANNER_LONGEST_LINE >> 20);
        return false;
    }
    return reader_fail(source->reader, scanner->line, "the line is longer than the limit of %d MB",
                       SCANNER_LONGEST_LINE >> 20);
}

/* CR CR LF, which a second conversion to Windows' line ends leaves, is one line end too. */
static size_t ending_length(Span text)
{
    if (span_is_empty(text) || *text.start == '\n') {
        return !span_is_empty(text);
    }
    return span_starts_with(text, "\r\n") ? 2 : span_starts_with(text, "\r\r\n") ? 3 : 1;
}

/* Takes one line as it stands in the file, and leaves its end in the source. */
static bool take_line(Scanner *scanner)
{
    enum { LONGEST_ENDING = 3 };
    Source *source = scanner->source;
    source_skip(source, scanner->ending);
    scanner->ending = 0;

    Span window = source->window;
    size_t length = 0;
    for (bool more = true;;) {
        length = (size_t)(find_line_end((Span){window.start + length, window.end}) - window.start);
        if (length > SCANNER_LONGEST_LINE) {
            return refuse_long_line(scanner);
        }
        if (!more || length + LONGEST_ENDING <= span_length(window)) {
            break;
        }
        window = source_peek(source, length + LONGEST_ENDING);
        more = length + LONGEST_ENDING <= span_length(window);
    }
    if (span_is_empty(window) || reader_failed(source->reader)) {
        return false;
    }
    scanner->rest = (Span){window.start, window.start + length};
    scanner->ending = ending_length((Span){scanner->rest.end, window.end});
    scanner->unterminated = scanner->ending == 0;
    if (scanner->lines_read++ == 0) {
        scanner->began_with_cr = scanner->ending == 1 && *scanner->rest.end == '\r';
    }
    source_skip(source, length);
    return true;
}

/* Takes the backslash off a line that is continued. */
static bool take_backslash(Span *line)
{
    const Span trimmed = span_trim(*line);
    if (span_is_empty(trimmed) || trimmed.end[-1] != '\\' ||
        span_before_comment(trimmed).end != trimmed.end) {
        return false;
    }
    line->end = trimmed.end - 1;
    return true;
}

static bool ends_in_word(Span line)
{
    return !span_is_empty(line) && span_trim(line).end == line.end;
}

/* A comment, or a keyword with something after it. */
static bool looks_like_statement(Span line)
{
    const Span first = span_take_word(&line);
    const int letter = span_is_empty(first) ? 0 : ascii_lower(*first.start);
    return letter == '#' || (letter >= 'a' && letter <= 'z' && !span_is_empty(span_trim(line)));
}

static bool join_lines(Scanner *scanner)
{
    Buffer *joined = &scanner->joined;
    buffer_clear(joined);
    for (bool continued = true;; continued = take_backslash(&scanner->rest)) {
        buffer_add(joined, scanner->rest.start, span_length(scanner->rest));
        buffer_add_text(joined, " ");
        if (joined->length > SCANNER_LONGEST_LINE) {
            return refuse_long_line(scanner);
        }
        const bool may_end_name = ends_in_word(scanner->rest);
        if (!continued || !take_line(scanner)) {
            break;
        }
        /* The name of a Windows folder ends in a backslash too. */
        if (may_end_name && looks_like_statement(scanner->rest)) {
            scanner->held = scanner->rest;
            break;
        }
    }
    if (joined->failed) {
        return reader_no_memory(scanner->source->reader);
    }
    scanner->rest = (Span){joined->bytes, joined->bytes + joined->length};
    return !reader_failed(scanner->source->reader);
}

bool scanner_next_line(Scanner *scanner)
{
    const size_t previous = scanner->line;
    const bool has_held = !span_is_empty(scanner->held);
    scanner->line = scanner->lines_read + !has_held;
    scanner->commas_separate = false;
    scanner->numbers_taken = false;
    scanner->rest = scanner->held;
    scanner->held = (Span){0};
    if (!has_held && !take_line(scanner)) {
        scanner->line = previous;
        scanner->rest = span_of("");
        return false;
    }
    return !scanner->joins_lines || !take_backslash(&scanner->rest) || join_lines(scanner);
}

/* A comma inside a word is a decimal mark (0,5 1,5), unless the word is all that the line has and
 * is no number, or has both marks (1,2,3 or 1,234.5). */
static bool commas_separate(Span word, Span rest)
{
    const char *comma = span_find(word, ',');
    if (comma == word.end || span_find(word, ';') != word.end || !span_is_empty(span_trim(rest))) {
        return false;
    }
    return span_find(word, '.') != word.end ||
           span_find((Span){comma + 1, word.end}, ',') != word.end;
}

static bool is_separator(char c)
{
    return c == ',' || c == ';';
}

/* Takes what should be the next number off `rest`, without the separators around it. */
static Span take_field(Scanner *scanner, Span *rest)
{
    Span word = span_take_word(rest);
    if (span_length(word) == 1 && is_separator(*word.start)) {
        word = span_take_word(rest);
    }
    if (!scanner->numbers_taken) {
        scanner->commas_separate = commas_separate(word, *rest);
    }
    const char separator = scanner->commas_separate ? ',' : ';';
    for (const char *at = word.start; at != word.end; at++) {
        if (*at == separator || (*at == ',' && at + 1 == word.end)) {
            rest->start = at + 1;
            return (Span){word.start, at};
        }
    }
    return word;
}

static bool keep_field(Scanner *scanner, Span rest)
{
    scanner->rest = rest;
    scanner->numbers_taken = true;
    return true;
}

bool scanner_number(Scanner *scanner, double *value)
{
    Span rest = scanner->rest;
    return number_parse(take_field(scanner, &rest), value) && keep_field(scanner, rest);
}

bool scanner_integer(Scanner *scanner, int64_t *value)
{
    Span rest = scanner->rest;
    return number_parse_integer(take_field(scanner, &rest), value) && keep_field(scanner, rest);
}

size_t scanner_numbers(Scanner *scanner, double *values, size_t most)
{
    size_t count = 0;
    while (count < most && scanner_number(scanner, &values[count])) {
        count++;
    }
    return count;
}

void scanner_finish(Scanner *scanner)
{
    /* Where lines end in CR alone, an LF after it is data. */
    const bool cr_alone = scanner->began_with_cr && scanner->ending > 1;
    source_skip(scanner->source, cr_alone ? 1 : scanner->ending);
    scanner->ending = 0;
    buffer_free(&scanner->joined);
}
