#include "app/option_values.h"

#include "base/memory.h"
#include "base/text.h"
#include "cells/grid.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MOST_NUMBERS = 4, MOST_RAMP_CHARACTERS = 256 };

static void store(const Option *option, Options *options, const void *value, size_t size)
{
    memcpy((char *)options + option->field, value, size);
}

static void store_enum(const Option *option, Options *options, int value)
{
    _Static_assert(sizeof(Shade) == sizeof value, "enums are stored as int");
    store(option, options, &value, sizeof value);
}

void option_list_words(const char *const *words, char *text, size_t size)
{
    for (size_t i = 0; words[i] != NULL; i++) {
        text_append(text, size, "%s%s", i > 0 ? ", " : "", words[i]);
    }
}

/* -1 if it is none of them. */
static int find_word(const char *const *words, const char *text)
{
    for (int i = 0; words[i] != NULL; i++) {
        if (strcasecmp(words[i], text) == 0) {
            return i;
        }
    }
    return -1;
}

static bool refuse_word(const Option *option, const char *text, const char *other, Error *error)
{
    char words[ERROR_TEXT_SIZE / 2] = "";
    option_list_words(option->words, words, sizeof words);
    return error_set(error, "--%s: '%.80s' is not one of %s%s", option->name, text, words, other);
}

/* Exactly `count` finite numbers with `separator` between them. */
static bool scan_numbers(const char *text, char separator, double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = strtod(text, &end);
        if (end == text || !isfinite(numbers[i]) || *end != (i + 1 < count ? separator : '\0')) {
            return false;
        }
        text = end + 1;
    }
    return true;
}

static bool check_range(const Option *option, double number, Error *error)
{
    if (number < option->least || number > option->most) {
        return error_set(error, "--%s: %g is out of range: it must be from %g to %g", option->name,
                         number, option->least, option->most);
    }
    return true;
}

bool option_read_switch(const Option *option, const char *text, Options *options, Error *error)
{
    (void)text, (void)error;
    const bool on = true;
    store(option, options, &on, sizeof on);
    return true;
}

bool option_read_constant(const Option *option, const char *text, Options *options, Error *error)
{
    (void)text, (void)error;
    store_enum(option, options, option->value);
    return true;
}

bool option_read_word(const Option *option, const char *text, Options *options, Error *error)
{
    const int index = find_word(option->words, text);
    if (index < 0) {
        return refuse_word(option, text, "", error);
    }
    store_enum(option, options, index);
    return true;
}

bool option_read_numbers(const Option *option, const char *text, Options *options, Error *error)
{
    size_t count = 1;
    for (const char *letter = option->argument; *letter != '\0'; letter++) {
        count += *letter == ',';
    }
    double numbers[MOST_NUMBERS];
    if (!scan_numbers(text, ',', numbers, count)) {
        return count == 1 ? error_set(error, "--%s: '%.80s' is not a number", option->name, text)
                          : error_set(error, "--%s: '%.80s' is not %zu numbers, as in %s",
                                      option->name, text, count, option->argument);
    }
    for (size_t i = 0; i < count; i++) {
        if (!check_range(option, numbers[i], error)) {
            return false;
        }
    }
    store(option, options, numbers, count * sizeof numbers[0]);
    return true;
}

bool option_read_count(const Option *option, const char *text, Options *options, Error *error)
{
    double number = 0;
    if (!scan_numbers(text, ',', &number, 1) || number != floor(number)) {
        return error_set(error, "--%s: '%.80s' is not a whole number", option->name, text);
    }
    if (!check_range(option, number, error)) {
        return false;
    }
    const size_t count = (size_t)number;
    store(option, options, &count, sizeof count);
    return true;
}

bool option_read_up(const Option *option, const char *text, Options *options, Error *error)
{
    const int axis = find_word(option->words, text + (text[0] == '+'));
    if (axis >= 0) {
        options->viewpoint.up = axis_direction((size_t)axis);
        return true;
    }
    if (strchr(text, ',') == NULL) {
        return refuse_word(option, text, " or X,Y,Z", error);
    }
    return option_read_numbers(option, text, options, error);
}

bool option_read_background(const Option *option, const char *text, Options *options, Error *error)
{
    Appearance *appearance = &options->appearance;
    const int word = find_word(option->words, text);
    if (word >= 0) {
        appearance->background = (Background)word;
        return true;
    }
    if (text[0] != '#' || strlen(text) != 7 || strspn(text + 1, "0123456789abcdefABCDEF") != 6) {
        return refuse_word(option, text, " or #RRGGBB", error);
    }
    const unsigned long rgb = strtoul(text + 1, NULL, 16);
    appearance->background = BACKGROUND_PAINTED;
    appearance->background_color =
        (Rgba){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, 255};
    return true;
}

bool option_read_ramp(const Option *option, const char *text, Options *options, Error *error)
{
    size_t count = 0;
    for (const char *cursor = text; *cursor != '\0'; count++) {
        const uint32_t code_point = text_decode(&cursor);
        char character[UTF8_LONGEST + 1] = "";
        text_encode(code_point, character);
        if (!text_is_printable(code_point) || grid_text_width(character) != 1) {
            return error_set(error, "--%s: character %zu is not printable, or not one cell wide",
                             option->name, count + 1);
        }
    }
    if (count > MOST_RAMP_CHARACTERS || text[strspn(text, " ")] == '\0') {
        return error_set(error, "--%s: give 1 to %d characters, not all blank, least ink first",
                         option->name, MOST_RAMP_CHARACTERS);
    }
    options->appearance.ramp = text;
    return true;
}

bool option_read_cell_aspect(const Option *option, const char *text, Options *options, Error *error)
{
    double parts[2] = {0, 1};
    if (!scan_numbers(text, '/', parts, strchr(text, '/') != NULL ? 2 : 1) || parts[1] <= 0) {
        return error_set(error, "--%s: '%.80s' is neither a number nor a fraction such as 17/8",
                         option->name, text);
    }
    options->appearance.cell_aspect = parts[0] / parts[1];
    return check_range(option, options->appearance.cell_aspect, error);
}

bool option_read_spin(const Option *option, const char *text, Options *options, Error *error)
{
    options->spin = true;
    return text == NULL || option_read_numbers(option, text, options, error);
}

bool option_read_size(const Option *option, const char *text, Options *options, Error *error)
{
    static const char digits[] = "0123456789";
    const char *times = text + strspn(text, digits);
    const bool well_formed =
        tolower((unsigned char)*times) == 'x' && times[1 + strspn(times + 1, digits)] == '\0';
    /* strtoul gives its greatest value for a larger number, which the limits then refuse. */
    options->width = well_formed ? strtoul(text, NULL, 10) : 0;
    options->height = well_formed ? strtoul(times + 1, NULL, 10) : 0;
    if (options->width == 0 || options->height == 0) {
        return error_set(error, "--%s: '%.80s' is not a width and a height, as in 120x40",
                         option->name, text);
    }
    return true;
}

bool option_read_output(const Option *option, const char *text, Options *options, Error *error)
{
    static const char *const endings[] = {
        [FILE_TEXT] = ".txt", [FILE_ANSI] = ".ans", [FILE_PNG] = ".png", [FILE_PFM] = ".pfm"};
    for (size_t kind = 0; kind < COUNT_OF(endings); kind++) {
        if (text_ends_with(text, endings[kind])) {
            options->output = text;
            options->output_kind = (FileKind)kind;
            return true;
        }
    }
    return error_set(error, "--%s: '%.200s' does not end in .txt, .ans, .png or .pfm", option->name,
                     text);
}
