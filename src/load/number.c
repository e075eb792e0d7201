#include "load/number.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"

#include <math.h>

enum {
    DECIDING_DIGITS = 768, /* no later digit affects the rounding, except by being there */
    LARGEST_EXPONENT = 100000000,
    LARGEST_POWER_OF_FIVE = 27, /* that fits 64 bits */
};

/* The value is the digits, read as a whole number, times 10^exponent. */
typedef struct {
    Span text;       /* the digits, with their marks among them */
    size_t count;    /* of digits, from the first that is not 0 */
    uint64_t digits; /* meaningful up to NUMBER_WORD_DIGITS */
    int64_t exponent;
} Decimal;

static bool starts_with_digit(Span word)
{
    return !span_is_empty(word) && *word.start >= '0' && *word.start <= '9';
}

static bool take(Span *word, char lower)
{
    const bool there = !span_is_empty(*word) && ascii_lower(*word->start) == lower;
    word->start += there;
    return there;
}

/* True for a minus. */
static bool take_sign(Span *word)
{
    static const char unicode_minus[] = "\xE2\x88\x92";
    if (span_is_empty(*word) || starts_with_digit(*word) || take(word, '+')) {
        return false;
    }
    if (take(word, '-')) {
        return true;
    }
    const bool minus = span_starts_with(*word, unicode_minus);
    word->start += minus ? sizeof unicode_minus - 1 : 0;
    return minus;
}

static size_t take_digits(Span *word, Decimal *decimal)
{
    Span rest = *word;
    uint64_t digits = decimal->digits;
    size_t count = decimal->count;
    for (; starts_with_digit(rest); rest.start++) {
        digits = digits * 10 + (uint64_t)(*rest.start - '0');
        count += count > 0 || digits > 0;
    }
    const size_t taken = (size_t)(rest.start - word->start);
    decimal->digits = digits;
    decimal->count = count;
    *word = rest;
    return taken;
}

/* Steps over groups such as ,000 if the other kind of mark follows them: then they are thousands.
 * A mark on its own is always the decimal one. */
static void take_thousands(Span *word, Decimal *decimal)
{
    if (span_length(*word) < 5 || (word->start[4] != ',' && word->start[4] != '.')) {
        return;
    }
    const char mark = *word->start == ',' ? ',' : '.';
    Span rest = *word;
    Decimal longer = *decimal;
    while (take(&rest, mark)) {
        if (take_digits(&rest, &longer) != 3) {
            return;
        }
    }
    if (span_starts_with(rest, mark == ',' ? "." : ",")) {
        *word = rest;
        *decimal = longer;
    }
}

static bool take_exponent(Span *word, Decimal *decimal)
{
    if (!take(word, 'e') && !take(word, 'd')) {
        return true;
    }
    const bool negative = take_sign(word);
    Decimal power = {0};
    if (take_digits(word, &power) == 0) {
        return false;
    }
    const bool huge = power.count > NUMBER_WORD_DIGITS || power.digits > LARGEST_EXPONENT;
    const int64_t size = huge ? LARGEST_EXPONENT : (int64_t)power.digits;
    decimal->exponent += negative ? -size : size;
    return true;
}

static bool parse_decimal(Span word, Decimal *decimal)
{
    *decimal = (Decimal){.text = word};
    const size_t whole = take_digits(&word, decimal);
    if (whole >= 1 && whole <= 3) {
        take_thousands(&word, decimal);
    }
    const size_t places = take(&word, '.') || take(&word, ',') ? take_digits(&word, decimal) : 0;
    decimal->text.end = word.start;
    decimal->exponent = -(int64_t)places;
    if (whole + places == 0 || !take_exponent(&word, decimal)) {
        return false;
    }
    take(&word, 'f');
    return span_is_empty(word);
}

/* 10^-n is 2^-n / 5^n. The quotient has 62 bits or more, and its last one also records a remainder,
 * so the conversion rounds as if it saw them all. */
bool number_divide(uint64_t digits, int places, double *value)
{
#ifdef __SIZEOF_INT128__
    if (places >= 0 && places <= LARGEST_POWER_OF_FIVE && digits > 0) {
        uint64_t divisor = 1;
        for (int i = 0; i < places; i++) {
            divisor *= 5;
        }
        const int shift = __builtin_clzll(digits) + 62 - __builtin_clzll(divisor);
        const __uint128_t dividend = (__uint128_t)digits << (shift > 0 ? shift : 0);
        const uint64_t quotient = (uint64_t)(dividend / divisor);
        const bool remainder = (__uint128_t)quotient * divisor != dividend;
        *value = ldexp((double)(quotient | remainder), -(shift > 0 ? shift : 0) - places);
        return true;
    }
#else
    (void)digits, (void)places, (void)value;
#endif
    return false;
}

/* Written out again without a decimal mark, the number means the same to strtod in any locale. */
static double convert_slowly(const Decimal *decimal)
{
    char text[DECIDING_DIGITS + 32];
    size_t length = 0;
    bool more = false;
    for (Span rest = decimal->text; !span_is_empty(rest); rest.start++) {
        if (length == DECIDING_DIGITS) {
            more |= starts_with_digit(rest) && *rest.start != '0';
        } else if (starts_with_digit(rest) && (length > 0 || *rest.start != '0')) {
            text[length++] = *rest.start;
        }
    }
    const int64_t exponent = decimal->exponent + (int64_t)(decimal->count - length) - 1;
    text_format(text + length, sizeof text - length, "%de%lld", more, (long long)exponent);
    return strtod(text, NULL);
}

static bool parse_not_finite(Span word, double *value)
{
    const bool microsoft = span_starts_with(word, "1.#") || span_starts_with(word, "1,#");
    if (microsoft) {
        word.start += 3;
    }
    if (span_is(word, "inf") || span_is(word, "infinity") ||
        (microsoft && span_starts_with(word, "inf"))) {
        *value = INFINITY;
        return true;
    }
    *value = NAN;
    return microsoft || span_is(word, "nan") || span_starts_with(word, "nan(");
}

bool number_parse(Span word, double *value)
{
    const bool negative = take_sign(&word);
    Decimal decimal;
    double size = 0;
    if (!parse_decimal(word, &decimal)) {
        if (!parse_not_finite(word, &size)) {
            return false;
        }
    } else if (decimal.count > NUMBER_WORD_DIGITS ||
               !number_scale(decimal.digits, (int)decimal.exponent, &size)) {
        size = convert_slowly(&decimal);
    }
    *value = negative ? -size : size;
    return true;
}

bool number_parse_integer(Span word, int64_t *value)
{
    double number = 0;
    if (!number_parse(word, &number) || isnan(number)) {
        return false;
    }
    number = clamp(number, -(double)NUMBER_LARGEST_EXACT, (double)NUMBER_LARGEST_EXACT);
    const int64_t whole = (int64_t)number;
    if ((double)whole != number) {
        return false;
    }
    *value = whole;
    return true;
}

bool number_parse_hex(Span word, uint32_t *value)
{
    const Span digits = span_of("0123456789abcdef");
    uint32_t bits = 0;
    for (const char *at = word.start; at != word.end; at++) {
        const char *digit = span_find(digits, ascii_lower(*at));
        if (digit == digits.end) {
            return false;
        }
        bits = bits << 4 | (uint32_t)(digit - digits.start);
    }
    *value = bits;
    return !span_is_empty(word) && span_length(word) <= 2 * sizeof bits;
}
