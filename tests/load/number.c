/* Numbers, against strtod. */
#include "load/number.h"

#include "base/memory.h"
#include "base/text.h"
#include "load/digits.h"
#include "support/random.h"
#include "support/suite.h"

#include <math.h>

enum { TRIALS = 20000, TEXT_SIZE = 1200 };

static bool are_identical(double a, double b)
{
    return a == b && signbit(a) == signbit(b);
}

/* Returns whether the fast parser took it too. */
static bool agrees_with_strtod(const char text[TEXT_SIZE])
{
    const double expected = strtod(text, NULL);
    double value = 0;
    if (!number_parse(span_of(text), &value) || !are_identical(value, expected)) {
        ck_abort_msg("%s gave %a, not %a", text, value, expected);
    }
    const char *end = digits_number(text, &value);
    if (end != NULL && (*end != '\0' || !are_identical(value, expected))) {
        ck_abort_msg("%s gave %a at speed, not %a", text, value, expected);
    }
    return end != NULL;
}

static void append_digits(char *text, Random *random, size_t count)
{
    text += strlen(text);
    while (count-- > 0) {
        *text++ = (char)('0' + random_below(random, 10));
    }
}

START_TEST(random_digits_agree_with_strtod)
{
    static const char *const signs[] = {"", "", "-", "+"};
    Random random = {1};
    size_t fast = 0;
    for (size_t i = 0; i < TRIALS; i++) {
        char text[TEXT_SIZE] = {0};
        text_append(text, sizeof text, "%s", signs[random_below(&random, COUNT_OF(signs))]);
        const size_t whole = random_below(&random, i % 8 == 0 ? 30 : 4);
        append_digits(text, &random, whole);
        if (whole == 0 || random_below(&random, 8) > 0) {
            text_append(text, sizeof text, ".");
            append_digits(text, &random, (whole == 0) + random_below(&random, 22));
        }
        if (i % 3 == 0) {
            const int range = i % 2 == 0 ? 30 : 340;
            text_append(text, sizeof text, "e%+03d",
                        (int)random_below(&random, 2 * (size_t)range) - range);
        }
        fast += agrees_with_strtod(text);
    }
    ck_assert_uint_gt(fast, TRIALS / 4);
}
END_TEST

/* Odd numbers above 2^53 lie exactly between two doubles, and so do their halves and quarters. */
START_TEST(ties_and_their_neighbours_agree_with_strtod)
{
    Random random = {2};
    for (size_t i = 0; i < TRIALS / 4; i++) {
        const uint64_t tie = (uint64_t)1 << 53 | random_bits(&random) >> 11 | 1;
        for (uint64_t nearby = 25 * tie - 1; nearby <= 25 * tie + 1; nearby++) {
            char text[TEXT_SIZE] = {0};
            text_format(text, sizeof text, "%llue-2", (unsigned long long)nearby);
            agrees_with_strtod(text);
        }
    }
}
END_TEST

START_TEST(a_digit_far_behind_breaks_a_tie)
{
    char text[TEXT_SIZE] = {0};
    double value = 0;
    text_format(text, sizeof text, "9007199254740993.%01000d", 0);
    ck_assert(number_parse(span_of(text), &value));
    ck_assert(value == 9007199254740992.0);
    text_append(text, sizeof text, "1");
    ck_assert(number_parse(span_of(text), &value));
    ck_assert(value == 9007199254740994.0);
}
END_TEST

static const struct {
    const char *text;
    double value;
} SPELLINGS[] = {
    {"1,5", 1.5},
    {"-,5", -0.5},
    {"1,234", 1.234},
    {"1,234.5", 1234.5},
    {"1,234,567.25", 1234567.25},
    {"1.234,5", 1234.5},
    {"1.5D+02", 150},
    {"2.5f", 2.5},
    {"\u22123", -3},
    {"007", 7},
    {"1e0000000000000000000000002", 100},
    {"0e99999999999999999999999", 0},
    {"1e-99999999999999999999999", 0},
    {"1e99999999999999999999999", INFINITY},
    {"-Infinity", -INFINITY},
    {"-1.#INF00", -INFINITY},
    {"NaN", NAN},
    {"-nan(ind)", NAN},
    {"1.#QNAN0", NAN},
    {"-1.#IND", NAN},
};

START_TEST(other_spellings_are_read)
{
    for (size_t i = 0; i < COUNT_OF(SPELLINGS); i++) {
        double value = 42;
        ck_assert_msg(number_parse(span_of(SPELLINGS[i].text), &value), "%s", SPELLINGS[i].text);
        ck_assert_msg(isnan(SPELLINGS[i].value) ? isnan(value) : value == SPELLINGS[i].value,
                      "%s gave %g", SPELLINGS[i].text, value);
    }
}
END_TEST

START_TEST(other_words_are_no_numbers)
{
    static const char *const words[] = {"",      "-",     ".",   "e5",   "1e",      "1e+", "--1",
                                        "1.2.3", "1,2,3", "12x", "info", "1,23.45", "nano"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        double value = 0;
        ck_assert_msg(!number_parse(span_of(words[i]), &value), "%s", words[i]);
    }
}
END_TEST

START_TEST(whole_numbers_may_look_like_fractions)
{
    int64_t value = 0;
    ck_assert(number_parse_integer(span_of("-1.20e+02"), &value));
    ck_assert_int_eq(value, -120);
    ck_assert(number_parse_integer(span_of("99999999999999999999999"), &value));
    ck_assert_int_eq(value, (int64_t)1 << 53);
    ck_assert(!number_parse_integer(span_of("1.5"), &value));
    ck_assert(!number_parse_integer(span_of("nan"), &value));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("number");
    TCase *tests = suite_case(suite, "number");
    tcase_add_test(tests, random_digits_agree_with_strtod);
    tcase_add_test(tests, ties_and_their_neighbours_agree_with_strtod);
    tcase_add_test(tests, a_digit_far_behind_breaks_a_tie);
    tcase_add_test(tests, other_spellings_are_read);
    tcase_add_test(tests, other_words_are_no_numbers);
    tcase_add_test(tests, whole_numbers_may_look_like_fractions);
    return suite;
}
