/* The process in which Assimp runs, and the checks on what it sends; here stand-ins play its part.
 */
#include "load/child.h"
#include "load/assimp_relay.h"
#include "load/binary.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>

enum { MEGABYTE = 1 << 20 };

static const ChildLimits LIMITS = {(uint64_t)256 * MEGABYTE, 1};

static void answer(int output, bool yes)
{
    if (write(output, yes ? "y" : "n", 1) != 1) {
        abort();
    }
}

/* Waits for the child to end by itself, and compares what it wrote. */
static ChildFate expect_answers(ChildWork *work, const void *context, const char *expected)
{
    Child child;
    ck_assert(child_start(&child, LIMITS, work, context));
    char answers[8] = "";
    for (size_t i = 0; i + 1 < sizeof answers && read(child.input, &answers[i], 1) == 1; i++) {
    }
    close(child.input);
    ck_assert_str_eq(answers, expected);
    return child_finish(&child);
}

static void look_around(const void *context, int output)
{
    struct stat null;
    struct stat standard;
    bool all_null = stat("/dev/null", &null) == 0;
    for (int file = 0; file < 3; file++) {
        all_null = all_null && fstat(file, &standard) == 0 && standard.st_rdev == null.st_rdev;
    }
    answer(output, all_null);
    answer(output, getsid(0) == getpid());
    answer(output, fcntl(*(const int *)context, F_GETFD) < 0);
}

START_TEST(the_child_has_no_terminal_and_none_of_our_files)
{
    const int ours = fcntl(STDERR_FILENO, F_DUPFD, 20);
    ck_assert_int_eq(expect_answers(look_around, &ours, "yyy"), CHILD_ENDED);
    close(ours);
}
END_TEST

static void crash(const void *context, int output)
{
    (void)context, (void)output;
    abort();
}

static void survive(int number)
{
    (void)number;
    _exit(0);
}

START_TEST(a_crash_is_reported_and_runs_none_of_our_handlers)
{
    sigaction(SIGABRT, &(struct sigaction){.sa_handler = survive}, NULL);
    ck_assert_int_eq(expect_answers(crash, NULL, ""), CHILD_CRASHED);
}
END_TEST

static void spin(const void *context, int output)
{
    (void)context, (void)output;
    for (volatile unsigned count = 0;; count++) {
    }
}

START_TEST(an_endless_loop_runs_out_of_time)
{
    ck_assert_int_eq(expect_answers(spin, NULL, ""), CHILD_OUT_OF_TIME);
}
END_TEST

static bool can_map(size_t megabytes)
{
    return mmap(NULL, megabytes * MEGABYTE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) !=
           MAP_FAILED;
}

static void grow(const void *context, int output)
{
    (void)context;
    answer(output, can_map(100));
    answer(output, can_map(400));
    child_raise_limits(LIMITS, (ChildLimits){LIMITS.bytes * 3, 1});
    answer(output, can_map(400));
}

START_TEST(memory_is_limited_until_the_child_asks_for_more)
{
    expect_answers(grow, NULL, "yny");
}
END_TEST

static void linger(const void *context, int output)
{
    (void)context;
    answer(output, true);
    pause();
}

START_TEST(a_child_that_lingers_is_ended_and_leaves_no_zombie)
{
    Child child;
    char byte = 0;
    ck_assert(child_start(&child, LIMITS, linger, NULL));
    ck_assert_int_eq(read(child.input, &byte, 1), 1);
    ck_assert_int_eq(child_finish(&child), CHILD_ENDED);
    ck_assert(waitpid(child.process, NULL, WNOHANG) < 0 && errno == ECHILD);
    close(child.input);
}
END_TEST

#ifdef __linux__
static void linger_at_fifo(const void *context, int output)
{
    open("fifo", O_WRONLY);
    linger(context, output);
}

/* The FIFO ends only when the process that holds it open does. */
START_TEST(a_child_does_not_outlive_its_parent)
{
    char byte = 0;
    ck_assert_int_eq(mkfifo("fifo", 0600), 0);
    const pid_t parent = fork();
    if (parent == 0) {
        Child child;
        _exit(!child_start(&child, LIMITS, linger_at_fifo, NULL) ||
              read(child.input, &byte, 1) != 1);
    }
    const int fifo = open("fifo", O_RDONLY);
    ck_assert_int_eq(read(fifo, &byte, 1), 0);
    close(fifo);
    waitpid(parent, NULL, 0);
}
END_TEST
#endif

static void add_record(Buffer *wire, RelayKind kind, const void *bytes, size_t size)
{
    buffer_add(wire, &(RelayHeader){kind, size}, sizeof(RelayHeader));
    buffer_add(wire, bytes, size);
}

static Buffer sound_records(void)
{
    Buffer wire = {0};
    const RelayVertex vertices[] = {
        {.position = {0, 0, 0}}, {.position = {1, 0, 0}}, {.position = {0, 1, 0}}};
    const uint32_t image[] = {1, 1, 0xFFFFFFFF, 0};
    const uint32_t faces[] = {3, 0, 1, 2, 2, 0, 1};
    add_record(&wire, RELAY_UP, &(Vec3){0, 0, 1}, sizeof(Vec3));
    add_record(&wire, RELAY_IMAGE_TEXELS, image, sizeof image);
    add_record(&wire, RELAY_MATERIAL, &(Material){.texture = 0}, sizeof(Material));
    add_record(&wire, RELAY_PART, &(RelayPart){0, RELAY_HAS_TEXCOORDS}, sizeof(RelayPart));
    add_record(&wire, RELAY_VERTICES, vertices, sizeof vertices);
    add_record(&wire, RELAY_FACES, faces, sizeof faces);
    add_record(&wire, RELAY_END, "", 0);
    return wire;
}

static Loaded receive(const Buffer *wire)
{
    Loaded loaded = {0};
    Reader reader;
    Builder builder;
    const LoadRequest request = {.path = "model"};
    reader_start(&reader, &request, &loaded.report);
    builder_start(&builder, &reader);
    Source source = source_from_memory(&reader, (Span){wire->bytes, wire->bytes + wire->length});
    loaded.ok = (relay_receive(&source, &builder) || reader_fail(&reader, 0, "no end")) &&
                builder_finish(&builder, &loaded.mesh);
    builder_free(&builder);
    reader_finish(&reader);
    return loaded;
}

START_TEST(no_damage_to_the_records_gives_an_invalid_mesh)
{
    Buffer wire = sound_records();
    Loaded loaded = receive(&wire);
    ck_assert(loaded.mesh.triangle_count == 1 && loaded.mesh.line_count == 1);
    ck_assert(loaded.mesh.textures[0].has_holes && loaded.mesh.textures[0].image.height == 2);
    mesh_free(&loaded.mesh);
    static const uint8_t changes[] = {1, 2, 4, 0x40, 0x7F, 0x80, 0xFF};
    for (size_t i = 0; i < wire.length * COUNT_OF(changes); i++) {
        uint8_t *byte = (uint8_t *)wire.bytes + i / COUNT_OF(changes);
        *byte ^= changes[i % COUNT_OF(changes)];
        loaded = receive(&wire);
        ck_assert_pstr_eq(loaded_fault(&loaded), NULL);
        mesh_free(&loaded.mesh);
        *byte ^= changes[i % COUNT_OF(changes)];
    }
    while (wire.length-- > 0) {
        ck_assert(!receive(&wire).ok);
    }
    buffer_free(&wire);
}
END_TEST

/* An emulator takes no notice of a limit on memory. */
static bool memory_can_be_limited(void)
{
    struct rlimit before;
    struct rlimit after;
    getrlimit(RLIMIT_AS, &before);
    setrlimit(RLIMIT_AS, &(struct rlimit){before.rlim_cur - 1, before.rlim_max});
    getrlimit(RLIMIT_AS, &after);
    setrlimit(RLIMIT_AS, &before);
    return after.rlim_cur != before.rlim_cur;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("child");
    TCase *tests = scratch_case(suite);
    tcase_add_test(tests, the_child_has_no_terminal_and_none_of_our_files);
    tcase_add_test(tests, a_crash_is_reported_and_runs_none_of_our_handlers);
    tcase_add_test(tests, an_endless_loop_runs_out_of_time);
    if (memory_can_be_limited()) {
        tcase_add_test(tests, memory_is_limited_until_the_child_asks_for_more);
    } else {
        puts("SKIP: the child's limit on memory, which this system ignores");
    }
    tcase_add_test(tests, a_child_that_lingers_is_ended_and_leaves_no_zombie);
#ifdef __linux__
    tcase_add_test(tests, a_child_does_not_outlive_its_parent);
#endif
    tcase_add_test(tests, no_damage_to_the_records_gives_an_invalid_mesh);
    return suite;
}
