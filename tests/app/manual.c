/* The man pages against the program: nothing is missing, and every example runs. */
#include "app/actions.h"
#include "app/option_table.h"
#include "base/text.h"
#include "support/run.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const PAGES[] = {SOURCE_DIR "/man/ttymesh.1",
                                    SOURCE_DIR "/man/ttymesh-viewing.7"};

/* With roff's \- and \e as the characters that they stand for. The caller frees it. */
static char *read_page(const char *path)
{
    char *page = file_get(path, NULL);
    char *to = page;
    for (const char *from = page; *from != '\0'; from++) {
        if (from[0] == '\\' && (from[1] == '-' || from[1] == 'e')) {
            *to++ = *++from == '-' ? '-' : '\\';
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
    return page;
}

/* Whether `word` stands on its own in a line that sets words in bold. */
static bool has_bold(const char *from, const char *to, const char *word)
{
    for (const char *line = from; line < to; line += strcspn(line, "\n") + 1) {
        const char *found = strstr(line, word);
        while (strncmp(line, ".B", 2) == 0 && found != NULL && found < line + strcspn(line, "\n")) {
            if (found[-1] == ' ' && strchr(" \n", found[strlen(word)]) != NULL) {
                return true;
            }
            found = strstr(found + 1, word);
        }
    }
    return false;
}

/* The line that heads an option's entry, such as .BI --name " VALUE", or the end. */
static const char *next_entry(const char *from, const char *end)
{
    for (from = strstr(from, "\n.TP\n.B"); from != NULL && from < end;
         from = strstr(from, "\n.TP\n.B")) {
        from += strlen("\n.TP\n");
        if (strncmp(strchr(from, ' '), " --", 3) == 0) {
            return from;
        }
    }
    return end;
}

START_TEST(every_option_and_value_is_in_the_manual)
{
    char *page = read_page(PAGES[0]);
    const char *end = strstr(page, ".SH KEYS");
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const Option *option = &OPTIONS[i];
        char name[40];
        text_format(name, sizeof name, "--%s", option->name);
        const char *entry = next_entry(page, end);
        while (entry < end && !has_bold(entry, strchr(entry, '\n'), name)) {
            entry = next_entry(entry, end);
        }
        ck_assert_msg(entry < end, "%s is not in the manual", name);
        for (size_t k = 0; option->words != NULL && option->words[k] != NULL; k++) {
            ck_assert_msg(has_bold(entry, next_entry(entry, end), option->words[k]),
                          "%s %s is not in the manual", name, option->words[k]);
        }
    }
    free(page);
}
END_TEST

START_TEST(every_key_is_in_its_label_and_every_label_in_the_manual)
{
    char *page = read_page(PAGES[0]);
    for (size_t i = 0; i < ACTION_COUNT; i++) {
        const Action *action = &ACTIONS[i];
        for (const Key *key = action->keys; *key != 0; key++) {
            ck_assert(*key <= ' ' || *key > '~' || strchr(action->label, (int)*key) != NULL);
        }
        char line[40];
        text_format(line, sizeof line, "\n.B %s\n", action->label);
        ck_assert_msg(strstr(strstr(page, ".SH KEYS"), line) != NULL, "%s is not in the manual",
                      action->label);
    }
    free(page);
}
END_TEST

static bool can_run(const char *command)
{
#ifndef HAVE_PNG
    if (strstr(command, ".png") != NULL || strstr(command, "globe") != NULL) {
        return printf("SKIP: %s needs libpng\n", command) < 0;
    }
#endif
#ifndef HAVE_ZLIB
    if (strstr(command, "gzip") != NULL) {
        return printf("SKIP: %s needs zlib\n", command) < 0;
    }
#endif
    return command[0] != '\0';
}

/* An example is a line that starts with "$ ", and goes on after a backslash. */
START_TEST(every_example_runs_quietly_and_shows_something)
{
    char *page = read_page(PAGES[_i]);
    Run copy = run_shell("cp \"$MODELS\"/*.* .");
    size_t count = 0;
    for (char *line = strstr(page, "\n$ "); line != NULL; line = strstr(line, "\n$ "), count++) {
        const char *command = line + 3;
        do {
            line = strchr(line + 1, '\n');
        } while (line[-1] == '\\');
        *line = '\0';
        if (can_run(command)) {
            Run run = run_shell("%s", command);
            ck_assert_msg(run.status == 0 && run.err[0] == '\0', "%s: %s", command, run.err);
            ck_assert_msg(run.out_length > 100 || strstr(command, "--output") != NULL,
                          "%s shows nothing", command);
            run_free(&run);
        }
        *line = '\n';
    }
    ck_assert_uint_ge(count, 6);
    run_free(&copy);
    free(page);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("manual");
    TCase *tcase = suite_case(suite, "manual");
    tcase_add_checked_fixture(tcase, scratch_enter, scratch_leave);
    tcase_add_test(tcase, every_option_and_value_is_in_the_manual);
    tcase_add_test(tcase, every_key_is_in_its_label_and_every_label_in_the_manual);
    tcase_add_loop_test(tcase, every_example_runs_quietly_and_shows_something, 0, 2);
    return suite;
}
