#include "load/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

enum {
    OUTPUT = STDERR_FILENO + 1,
    MOST_DESCRIPTORS = 1024,
    MOST_SIGNALS = 64,
    PIPE_SIZE = 1 << 20
};

/* The size of the address space, which under a sanitizer is vast from the start. */
static uint64_t bytes_in_use(void)
{
    char text[64] = "";
    const int file = open("/proc/self/statm", O_RDONLY);
    if (file < 0) {
        return 0;
    }
    const bool known = read(file, text, sizeof text - 1) > 0;
    close(file);
    return known ? strtoull(text, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) : 0;
}

/* Sets the soft limit, or adds to it, as far as the hard one allows. A byte converts both to the
 * int that POSIX takes for a resource and to glibc's unsigned enum. */
static void set_limit(uint8_t resource, uint64_t value, bool adds)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0) {
        const rlim_t base = adds ? limit.rlim_cur : 0;
        limit.rlim_cur = value < limit.rlim_max - base ? base + (rlim_t)value : limit.rlim_max;
        setrlimit(resource, &limit);
    }
}

void child_raise_limits(ChildLimits from, ChildLimits to)
{
    set_limit(RLIMIT_AS, to.bytes - from.bytes, true);
    set_limit(RLIMIT_CPU, to.seconds - from.seconds, true);
}

/* The parent's handlers would restore its terminal when the child crashes. */
static void reset_signals(void)
{
    const struct sigaction standard = {.sa_handler = SIG_DFL};
    for (int number = 1; number <= MOST_SIGNALS; number++) {
        sigaction(number, &standard, NULL);
    }
    sigset_t none;
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, NULL);
}

static void keep_only_output(int output)
{
    if (dup2(output, OUTPUT) < 0) {
        _exit(EXIT_FAILURE);
    }
    for (int file = 0; file < MOST_DESCRIPTORS; file++) {
        if (file != OUTPUT) {
            close(file);
        }
    }
    /* These become standard input, output and error. */
    for (int file = 0; file < OUTPUT; file++) {
        open("/dev/null", O_RDWR);
    }
}

/* Elsewhere than on Linux, an orphan ends at its first write or at its limit of time. */
static void isolate(pid_t parent, int output, ChildLimits limits)
{
    setsid();
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent) {
        _exit(EXIT_FAILURE);
    }
    keep_only_output(output);
    reset_signals();
    set_limit(RLIMIT_CORE, 0, false);
    set_limit(RLIMIT_FSIZE, 0, false);
    set_limit(RLIMIT_AS, bytes_in_use() + limits.bytes, false);
    set_limit(RLIMIT_CPU, limits.seconds, false);
}

bool child_start(Child *child, ChildLimits limits, ChildWork *work, const void *context)
{
    int ends[2];
    if (pipe(ends) != 0) {
        return false;
    }
#ifdef F_SETPIPE_SZ
    fcntl(ends[0], F_SETPIPE_SZ, PIPE_SIZE); /* the two processes then seldom wait for each other */
#endif
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const pid_t parent = getpid();
    *child = (Child){fork(), ends[0]};
    if (child->process == 0) {
        isolate(parent, ends[1], limits);
        work(context, OUTPUT);
        _exit(EXIT_SUCCESS);
    }
    const int cause = errno;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    close(ends[1]);
    if (child->process < 0) {
        close(ends[0]);
    }
    errno = cause;
    return child->process > 0;
}

ChildFate child_finish(const Child *child)
{
    kill(child->process, SIGKILL);
    int status = 0;
    while (waitpid(child->process, &status, 0) < 0 && errno == EINTR) {
    }
    if (!WIFSIGNALED(status) || WTERMSIG(status) == SIGKILL) {
        return CHILD_ENDED;
    }
    return WTERMSIG(status) == SIGXCPU ? CHILD_OUT_OF_TIME : CHILD_CRASHED;
}
