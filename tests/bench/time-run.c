/* time-run COUNT COMMAND...: runs a command so many times with its output thrown away, and prints
 * the median time from fork to exit in milliseconds, and the peak resident memory in megabytes. */
#include "base/clock.h"
#include "base/median.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_RUNS = 1000 };

/* Negative if the command failed. */
static double time_once(char **command)
{
    const double start = clock_now();
    const pid_t child = fork();
    if (child == 0) {
        if (dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO) >= 0) {
            execvp(command[0], command);
        }
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0 ? clock_now() - start
                                                                           : -1;
}

int main(int argc, char **argv)
{
    const long count = argc > 2 ? strtol(argv[1], NULL, 10) : 0;
    if (count < 1 || count > MOST_RUNS) {
        (void)fputs("usage: time-run COUNT COMMAND...\n", stderr);
        return EXIT_FAILURE;
    }
    double times[MOST_RUNS];
    for (long i = 0; i < count; i++) {
        times[i] = time_once(argv + 2);
        if (times[i] < 0) {
            (void)fprintf(stderr, "time-run: %s failed\n", argv[2]);
            return EXIT_FAILURE;
        }
    }
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    printf("%.2f %.1f\n", median_of(times, (size_t)count) * 1e3,
           (double)usage.ru_maxrss * 1024 / 1e6);
    return EXIT_SUCCESS;
}
