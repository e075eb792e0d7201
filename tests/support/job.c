#include "support/job.h"

#include <errno.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static volatile sig_atomic_t job, terminal;

static void pass_hang_up(int number)
{
    const int interrupted_errno = errno;
    kill(-job, number);
    kill(-job, SIGCONT);
    errno = interrupted_errno;
}

static void take_terminal(int number)
{
    (void)number;
    const int interrupted_errno = errno;
    tcsetpgrp(terminal, getpgrp());
    errno = interrupted_errno;
}

static void set_action(int number, void (*handler)(int))
{
    sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
}

static _Noreturn void become_job(int tty, const char *line)
{
    setpgid(0, 0);
    set_action(SIGTTOU, SIG_IGN);
    tcsetpgrp(tty, getpid());
    /* Whatever runs the tests may ignore some signals, and that is inherited. */
    for (int number = 1; number < NSIG; number++) {
        set_action(number, SIG_DFL);
    }
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    dup2(tty, STDIN_FILENO);
    dup2(tty, STDOUT_FILENO);
    dup2(tty, STDERR_FILENO);
    execl("/bin/sh", "sh", "-c", line, (char *)NULL);
    _exit(127);
}

static void report(int reports, int value)
{
    if (write(reports, &value, sizeof value) != sizeof value) {
        kill(-job, SIGKILL);
        _exit(1);
    }
}

void job_run(int tty, int reports, const char *line)
{
    if (setsid() < 0 || ioctl(tty, TIOCSCTTY, 0) != 0 || (job = fork()) < 0) {
        _exit(1);
    }
    if (job == 0) {
        become_job(tty, line);
    }
    setpgid(job, job);
    set_action(SIGHUP, pass_hang_up);
    terminal = tty;
    set_action(SIGTTOU, SIG_IGN);
    set_action(SIGUSR1, take_terminal);
    set_action(SIGPIPE, SIG_IGN);
    report(reports, job);
    int status = 0;
    do {
        if (waitpid(job, &status, WUNTRACED) != job) {
            _exit(1);
        }
        report(reports, status);
    } while (WIFSTOPPED(status));
    set_action(SIGHUP, SIG_IGN);
    _exit(read(reports, &status, 1) != 0);
}
