/* The system calls on a tty, with their retries. The waits suit a signal handler. */
#ifndef TTYMESH_TERM_TTY_H
#define TTYMESH_TERM_TTY_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

/* Opens the terminal of `output` for reading, since standard input may be the model. */
FILE *tty_open_keyboard(int output);

/* Waits for input until the deadline, which is a time of clock_now. */
bool tty_has_input(int descriptor, double deadline);

/* Whether the terminal has hung up. It takes no input. */
bool tty_is_gone(int descriptor);

/* The next byte, or -1 if none has come by the deadline. */
int tty_read_byte(int descriptor, double deadline);

/* Whether it is our controlling terminal and what is typed there is meant for us. */
bool tty_is_foreground(int descriptor);

/* Whether it is our controlling terminal and another job has it. */
bool tty_is_background(int descriptor);

/* In the background it stops the process until `fg`. False for a job that cannot be stopped, such
 * as one whose shell has let go of it. */
bool tty_await_foreground(int descriptor);

/* Whether it has modem lines, as a pty and a console have not. */
bool tty_is_serial(int descriptor);

/* For kill: those to whom the tty would send the signal of a key; that is, our whole job if it is
 * in the foreground, or else this process alone. */
pid_t tty_job(int descriptor);

/* For poll: the milliseconds until the deadline, rounded up; -1 for INFINITY. */
int tty_timeout(double deadline);

#endif
