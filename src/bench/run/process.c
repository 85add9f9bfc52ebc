#include "bench/run/process.h"

#include "base/control.h"
#include "base/maths.h"
#include "bench/run/descriptor.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LONGEST_POLL_MILLISECONDS = 60000 };
enum { OUTPUT, ERRORS, SIGNALS, WATCHED };

int signals_watch(sigset_t *previous) {
    static const int STOPS[] = {SIGINT, SIGTERM, SIGHUP};
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, children would leave no status */
    for (int i = 0; i < COUNT_OF(STOPS); i++) {
        struct sigaction action;
        if (!sigaction(STOPS[i], NULL, &action) && action.sa_handler != SIG_IGN) sigaddset(&signals, STOPS[i]);
    }
    sigprocmask(SIG_BLOCK, &signals, previous);
    return signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
}

int signals_take(int watch) {
    int stop = 0;
    for (struct signalfd_siginfo info; read(watch, &info, sizeof info) == sizeof info;)
        if (info.ssi_signo != SIGCHLD) stop = (int)info.ssi_signo;
    return stop;
}

static void unblock_signals(void) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

/* 0 if there is no such process. */
static pid_t parent_of(pid_t pid) {
    char text[512];
    snprintf(text, sizeof text, "/proc/%d/stat", pid);
    int file = open(text, O_RDONLY | O_CLOEXEC);
    ssize_t size = file < 0 ? -1 : read(file, text, sizeof text - 1);
    descriptor_close(&file);
    const char *name_end = size > 0 ? memrchr(text, ')', (size_t)size) : NULL; /* as in "12 (sh) S 11 ..." */
    if (!name_end || name_end + strlen(") S ") >= text + size) return 0;
    text[size] = '\0';
    return (pid_t)strtol(name_end + strlen(") S "), NULL, 10);
}

/* Returns how many it could signal. */
static int kill_children(void) {
    DIR *processes = opendir("/proc");
    if (!processes) return 0;
    int killed = 0;
    for (const struct dirent *entry; (entry = readdir(processes));) {
        pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
        if (pid <= 0 || parent_of(pid) != getpid()) continue;
        kill(-pid, SIGKILL); /* its group, if it leads one */
        killed += !kill(pid, SIGKILL);
    }
    closedir(processes);
    return killed;
}

/* A subreaper inherits its children's orphans, so ending one generation after another reaches them all. */
static void end_descendants(void) {
    for (pid_t reaped; (reaped = waitpid(-1, NULL, WNOHANG)) >= 0;)
        if (!reaped && (!kill_children() || waitpid(-1, NULL, 0) < 0)) return;
}

/* The child gets its own session, so that it can reach neither the terminal nor our process group. */
static _Noreturn void become_solver(const Launch *launch, int output, int errors) {
    setsid();
    prctl(PR_SET_NAME, "mixplan");
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    unblock_signals();
    bool ready =
        dup2(launch->input, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0 && dup2(errors, STDERR_FILENO) >= 0;
    _exit(ready ? launch->main(launch->context) : EXIT_FAILURE);
}

typedef struct {
    const Launch *launch;
    Process *process;
    pid_t child;
    struct pollfd watched[WATCHED];
    size_t error_bytes;
} Watch;

/* Reads once from a pipe, and returns whether anything came. */
static bool collect(Watch *watch, int which) {
    Buffer *buffer = which == OUTPUT ? &watch->process->output : &watch->process->errors.tail;
    int *file = &watch->watched[which].fd;
    ssize_t size = *file < 0 ? 0 : descriptor_read(*file, buffer);
    if (!size) descriptor_close(file);
    if (which == ERRORS && size > 0) {
        watch->error_bytes += (size_t)size;
        error_log_digest(&watch->process->errors, false);
    }
    return size > 0;
}

static bool output_floods(const Watch *watch) {
    return watch->process->output.size > watch->launch->most_output || watch->process->output.failed;
}

/* Leaves the child unreaped, so that its number still names its group. */
static bool has_ended(const Watch *watch) {
    siginfo_t info = {0};
    if (waitid(P_PID, (id_t)watch->child, &info, WEXITED | WNOHANG | WNOWAIT) || !info.si_pid) return false;
    watch->process->ending = info.si_code == CLD_EXITED ? ENDED_BY_EXIT : ENDED_BY_SIGNAL;
    watch->process->code = info.si_status;
    return true;
}

/* The run is over when the child itself ends, even if something that it started still holds its output open. */
static Ending await_ending(Watch *watch, double deadline) {
    for (;;) {
        double left = deadline - clock_seconds();
        poll(watch->watched, WATCHED, clamp_int(ceil(1000 * left), 0, LONGEST_POLL_MILLISECONDS));
        for (int which = OUTPUT; which <= ERRORS; which++)
            if (watch->watched[which].revents) collect(watch, which);
        if (watch->watched[SIGNALS].revents && signals_take(watch->watched[SIGNALS].fd)) return ENDED_BY_REQUEST;
        if (output_floods(watch)) return ENDED_BY_OUTPUT_FLOOD;
        if (watch->error_bytes > MOST_ERROR_BYTES || watch->process->errors.tail.failed) return ENDED_BY_ERROR_FLOOD;
        if (has_ended(watch)) return watch->process->ending;
        if (left <= 0) return ENDED_BY_TIMEOUT;
    }
}

static double seconds_of(struct timeval time) { return (double)time.tv_sec + 1e-6 * (double)time.tv_usec; }

static void see_through(Watch *watch, double start) {
    Process *process = watch->process;
    process->ending = await_ending(watch, start + watch->launch->timeout);
    process->seconds = clock_seconds() - start;
    kill(-watch->child, SIGKILL);
    kill(watch->child, SIGKILL); /* it may not have made its group yet */
    waitpid(watch->child, NULL, 0);
    end_descendants();
    while (!output_floods(watch) && collect(watch, OUTPUT)) continue;
    while (watch->error_bytes <= MOST_ERROR_BYTES && collect(watch, ERRORS)) continue;
    error_log_digest(&process->errors, true);
    if (process->ending == ENDED_BY_EXIT && output_floods(watch)) process->ending = ENDED_BY_OUTPUT_FLOOD;
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    process->cpu_seconds = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
    process->megabytes = (double)usage.ru_maxrss / 1024;
}

static bool open_pipe(int ends[2]) { return !pipe2(ends, O_CLOEXEC) && !fcntl(ends[0], F_SETFL, O_NONBLOCK); }

Status process_run(const Launch *launch, Process *process, Error *error) {
    *process = (Process){0};
    int output[2] = {-1, -1}, errors[2] = {-1, -1}, signals = signals_watch(NULL);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    double start = clock_seconds();
    pid_t child = signals >= 0 && open_pipe(output) && open_pipe(errors) ? fork() : -1;
    if (!child) become_solver(launch, output[1], errors[1]);
    Status status = child < 0 ? FAIL_SYSTEM(error, "bench", "start a solver") : MIXPLAN_OK;
    descriptor_close(&output[1]);
    descriptor_close(&errors[1]);
    Watch watch = {launch, process, child, {{output[0], POLLIN}, {errors[0], POLLIN}, {signals, POLLIN}}};
    if (!status) see_through(&watch, start);
    for (int which = 0; which < WATCHED; which++) descriptor_close(&watch.watched[which].fd);
    unblock_signals(); /* with nothing left to end, the caller may be stopped at once */
    return status;
}

void process_free(Process *process) {
    buffer_free(&process->output);
    buffer_free(&process->errors.tail);
}
