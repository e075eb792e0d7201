/* What a shell does for a command: a session on a tty, and a process group in its foreground. */
#ifndef TTYMESH_TESTS_SUPPORT_JOB_H
#define TTYMESH_TESTS_SUPPORT_JOB_H

/* For a forked child. Runs a line of sh on the tty and writes ints to the socket `reports`: the
 * job's process id, then its status at each stop and at its end. It passes a hang-up on to the job,
 * takes the foreground on SIGUSR1, and keeps the session until the socket is closed. */
_Noreturn void job_run(int tty, int reports, const char *line);

#endif
