#include "base/text.h"
#include "base/memory.h"
#include "support/suite.h"

#include <string.h>

/* The ill-formed sequences are those of Unicode's table 3-7. */
static const char *const UNSAFE[][2] = {
    {"plain \xC3\xA9 \xE2\x96\x80 \xF0\x9F\x98\x80",
     "plain \xC3\xA9 \xE2\x96\x80 \xF0\x9F\x98\x80"},
    {"a\x1B[2Jb\n\t\x7F", "a?[2Jb???"},
    {"C1 \xC2\x9B raw \x9B", "C1 ? raw ?"},
    {"overlong \xC0\x9B \xE0\x80\x9B", "overlong ?? ???"},
    {"surrogate \xED\xA0\x80", "surrogate ???"},
    {"too large \xF4\x90\x80\x80", "too large ????"},
    {"cut \xE2\x96", "cut ??"},
    {"separator \xE2\x80\xA8", "separator ?"},
};

START_TEST(unsafe_text_is_replaced)
{
    char safe[64];
    text_copy_safe(safe, sizeof safe, UNSAFE[_i][0]);
    ck_assert_str_eq(safe, UNSAFE[_i][1]);
}
END_TEST

START_TEST(text_is_cut_at_a_whole_character)
{
    char safe[4];
    text_copy_safe(safe, sizeof safe, "ab\xC3\xA9");
    ck_assert_str_eq(safe, "ab");
}
END_TEST

START_TEST(every_character_survives_encoding)
{
    for (uint32_t code = 1; code < CODE_POINT_INVALID; code = code == 0xD7FF ? 0xE000 : code + 1) {
        char bytes[UTF8_LONGEST + 1] = "";
        const size_t length = text_encode(code, bytes);
        const char *cursor = bytes;
        if (text_decode(&cursor) != code || cursor != bytes + length) {
            ck_abort_msg("U+%X does not come back", code);
        }
    }
}
END_TEST

START_TEST(an_error_keeps_its_cause_after_any_name)
{
    char name[5000];
    memset(name, '\033', sizeof name - 1);
    name[sizeof name - 1] = '\0';
    Error error;
    ck_assert(!error_at(&error, (Place){name, 12}, "cause %d", 3));
    ck_assert(text_ends_with(error.text, "??:12: cause 3"));
    ck_assert_ptr_null(strchr(error.text, '\033'));
}
END_TEST

START_TEST(sizes_that_overflow_are_refused)
{
    size_t capacity = 0;
    ck_assert_ptr_null(memory_array(SIZE_MAX / 2 + 2, 2));
    ck_assert_ptr_null(memory_zeroed(SIZE_MAX / 4 + 2, 4));
    ck_assert_ptr_null(memory_reserve(NULL, &capacity, SIZE_MAX / 8 + 2, 8));
    ck_assert_uint_eq(capacity, 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("text");
    TCase *tcase = suite_case(suite, "text");
    tcase_add_loop_test(tcase, unsafe_text_is_replaced, 0, COUNT_OF(UNSAFE));
    tcase_add_test(tcase, text_is_cut_at_a_whole_character);
    tcase_add_test(tcase, every_character_survives_encoding);
    tcase_add_test(tcase, an_error_keeps_its_cause_after_any_name);
    tcase_add_test(tcase, sizes_that_overflow_are_refused);
    return suite;
}
