/* Each test program is one file that defines test_suite(); main() is shared. */
#ifndef TTYMESH_TESTS_SUPPORT_SUITE_H
#define TTYMESH_TESTS_SUPPORT_SUITE_H

#include <check.h>

Suite *test_suite(void);

/* Adds a case with a time limit that only a hang reaches, even under sanitizers or emulation. */
TCase *suite_case(Suite *suite, const char *name);

#endif
