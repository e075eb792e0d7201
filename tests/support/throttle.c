/* throttle KBIT/S ROUND_TRIP_MS SERVER [ARGUMENT]...
 *
 * A slow link on loopback. Prints a free port, goes into the background, and joins the first
 * connection to the server's standard input and output. Like a real link with deep buffers, it
 * takes whatever is sent at once, and delivers it packet by packet. */
#include "base/clock.h"
#include "base/memory.h"

#include <arpa/inet.h>
#include <errno.h>
#include <math.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

enum { PAYLOAD = 1448, HEADERS = 52 /* of TCP and IP */, PATIENCE_MS = 60000 };

typedef struct Packet {
    struct Packet *next;
    double due;
    size_t length; /* 0 for the end of the stream */
    char bytes[PAYLOAD];
} Packet;

/* One direction. */
typedef struct {
    int from, to;
    double rate, delay; /* in bytes a second, and seconds */
    double busy_until;
    Packet *first, *last;
} Lane;

static _Noreturn void fail(const char *what)
{
    perror(what);
    exit(EXIT_FAILURE);
}

static void take_packet(Lane *lane)
{
    Packet *packet = memory_zeroed(1, sizeof *packet);
    if (packet == NULL) {
        fail("throttle");
    }
    const ssize_t length = read(lane->from, packet->bytes, PAYLOAD);
    packet->length = length > 0 ? (size_t)length : 0;
    lane->from = length > 0 ? lane->from : -1;
    lane->busy_until =
        fmax(lane->busy_until, clock_now()) + (double)(packet->length + HEADERS) / lane->rate;
    packet->due = lane->busy_until + lane->delay;
    *(lane->first == NULL ? &lane->first : &lane->last->next) = packet;
    lane->last = packet;
}

/* False at the end of the stream. */
static bool deliver_due_packets(Lane *lane)
{
    while (lane->first != NULL && lane->first->due <= clock_now()) {
        Packet *packet = lane->first;
        if (packet->length == 0 ||
            write(lane->to, packet->bytes, packet->length) != (ssize_t)packet->length) {
            return false;
        }
        lane->first = packet->next;
        free(packet);
    }
    return true;
}

static void relay(Lane lanes[2])
{
    while (deliver_due_packets(&lanes[0]) && deliver_due_packets(&lanes[1])) {
        struct pollfd waits[2];
        double wait_ms = PATIENCE_MS;
        for (int i = 0; i < 2; i++) {
            waits[i] = (struct pollfd){.fd = lanes[i].from, .events = POLLIN};
            if (lanes[i].first != NULL) {
                wait_ms = fmin(wait_ms, fmax(0, 1000 * (lanes[i].first->due - clock_now())));
            }
        }
        if (poll(waits, 2, (int)ceil(wait_ms)) < 0 && errno != EINTR) {
            fail("poll");
        }
        for (int i = 0; i < 2; i++) {
            if (waits[i].revents != 0) {
                take_packet(&lanes[i]);
            }
        }
    }
}

static int listen_and_print_port(void)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    const int listener = socket(AF_INET, SOCK_STREAM, 0);
    if (listener < 0 || bind(listener, (struct sockaddr *)&address, size) != 0 ||
        listen(listener, 1) != 0 ||
        getsockname(listener, (struct sockaddr *)&address, &size) != 0 ||
        printf("%d\n", ntohs(address.sin_port)) < 0 || fflush(stdout) != 0) {
        fail("listen");
    }
    return listener;
}

static int accept_client(int listener)
{
    struct pollfd wait = {.fd = listener, .events = POLLIN};
    const int client = poll(&wait, 1, PATIENCE_MS) == 1 ? accept(listener, NULL, NULL) : -1;
    const int yes = 1;
    if (client < 0 || setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &yes, sizeof yes) != 0) {
        fail("accept");
    }
    close(listener);
    return client;
}

static int start_server(char **command, int client)
{
    int ends[2];
    const pid_t server = socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0 ? fork() : -1;
    if (server < 0) {
        fail("fork");
    }
    if (server == 0) {
        dup2(ends[1], STDIN_FILENO);
        dup2(ends[1], STDOUT_FILENO);
        close(ends[0]);
        close(ends[1]);
        close(client);
        execv(command[0], command);
        fail(command[0]);
    }
    close(ends[1]);
    return ends[0];
}

int main(int count, char **arguments)
{
    const double rate = count > 3 ? strtod(arguments[1], NULL) * 1000 / 8 : 0;
    if (!(rate > 0)) {
        (void)fputs("usage: throttle KBIT/S ROUND_TRIP_MS SERVER [ARGUMENT]...\n", stderr);
        return 2;
    }
    const double delay = strtod(arguments[2], NULL) / 2000;
    const int listener = listen_and_print_port();
    const pid_t background = fork();
    if (background != 0) {
        return background > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    dup2(STDERR_FILENO, STDOUT_FILENO); /* whoever reads the port waits for the pipe to close */
    const int client = accept_client(listener);
    const int server = start_server(arguments + 3, client);
    (void)signal(SIGPIPE, SIG_IGN);
    Lane lanes[2] = {{.from = client, .to = server, .rate = rate, .delay = delay},
                     {.from = server, .to = client, .rate = rate, .delay = delay}};
    relay(lanes);
    _exit(EXIT_SUCCESS);
}
