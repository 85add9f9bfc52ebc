#include "bench/run/workers.h"

#include "bench/run/descriptor.h"
#include "bench/run/process.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MILLISECONDS = 500 };

/* A worker sends its row, if it has one, and then this. */
typedef struct {
    Error error;
    Remarks remarks;
} Trailer;

Status workers_open(Workers *workers, int size, int private_file, Error *error) {
    *workers = (Workers){.private_file = private_file};
    int signals = signals_watch(&workers->mask_before);
    if (signals < 0) return FAIL_SYSTEM(error, "bench", "watch for signals");
    workers->places = calloc((size_t)size, sizeof *workers->places);
    workers->pipes = workers->places ? calloc((size_t)size + 1, sizeof *workers->pipes) : NULL;
    if (!workers->pipes) {
        close(signals);
        return FAIL_MEMORY(error);
    }
    workers->size = size;
    for (int i = 0; i <= size; i++) workers->pipes[i] = (struct pollfd){i < size ? -1 : signals, POLLIN};
    return MIXPLAN_OK;
}

/* With a group and a name of its own, a worker outlives a SIGKILL to the benchmark's for long enough to end its solver.
 */
static _Noreturn void work(Workers *workers, pid_t parent, Trial trial, const TrialSetup *setup, int pipe) {
    setpgid(0, 0);
    prctl(PR_SET_NAME, "bench-worker");
    sigset_t stop;
    sigemptyset(&stop);
    sigaddset(&stop, SIGTERM);
    sigprocmask(SIG_BLOCK, &stop, NULL);
    signal(SIGTERM, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    close(workers->private_file);
    for (int i = 0; i <= workers->size; i++) descriptor_close(&workers->pipes[i].fd);
    FILE *stream = getppid() == parent ? fdopen(pipe, "w") : NULL;
    if (!stream) _exit(EXIT_FAILURE);
    Trailer trailer = {0};
    trailer.error.status = trial_run(trial, setup, stream, &trailer.remarks, &trailer.error);
    fwrite(&trailer, sizeof trailer, 1, stream);
    _exit(fflush(stream) ? EXIT_FAILURE : EXIT_SUCCESS);
}

Status workers_start(Workers *workers, Trial trial, const TrialSetup *setup, Error *error) {
    assert(workers->busy < workers->size);
    int place = 0, ends[2];
    while (workers->places[place].pid) place++;
    if (pipe2(ends, O_CLOEXEC)) return FAIL_SYSTEM(error, "bench", "start a job (try fewer --jobs)");
    workers->pipes[place].fd = ends[0];
    fflush(NULL); /* or a child would write our buffered output again */
    pid_t parent = getpid(), pid = fork();
    if (!pid) work(workers, parent, trial, setup, ends[1]);
    Status status = pid < 0 ? FAIL_SYSTEM(error, "bench", "start a job (try fewer --jobs)") : MIXPLAN_OK;
    close(ends[1]);
    TRY(status);
    Worker *worker = &workers->places[place];
    worker->pid = pid;
    worker->trial = trial;
    worker->received.size = 0;
    workers->busy++;
    return MIXPLAN_OK;
}

/* Returns whether it ended well. */
static bool reap(Workers *workers, int place) {
    assert(workers->places[place].pid > 0); /* 0 would wait for any child */
    int status = -1;
    descriptor_close(&workers->pipes[place].fd);
    waitpid(workers->places[place].pid, &status, 0);
    workers->places[place].pid = 0;
    workers->busy--;
    return status == 0;
}

static Status finish(Workers *workers, int place, Finished *finished, Error *error) {
    const Worker *worker = &workers->places[place];
    Trailer trailer;
    if (!reap(workers, place) || worker->received.size < sizeof trailer)
        return FAIL(error, MIXPLAN_IO_ERROR, "the job for '%s' on case %s was killed (run the command again to resume)",
                    worker->trial.solver->name, worker->trial.item->name);
    size_t row_size = worker->received.size - sizeof trailer;
    memcpy(&trailer, worker->received.bytes + row_size, sizeof trailer);
    if (trailer.error.status) return FAIL(error, trailer.error.status, "%s", trailer.error.message);
    *finished = (Finished){worker->trial, worker->received.bytes, row_size, trailer.remarks};
    return MIXPLAN_OK;
}

Status workers_await(Workers *workers, Finished *finished, Error *error) {
    *finished = (Finished){0};
    if (poll(workers->pipes, (nfds_t)workers->size + 1, PATIENCE_MILLISECONDS) < 0)
        return errno == EINTR ? MIXPLAN_OK : FAIL_SYSTEM(error, "bench", "wait for its jobs (try fewer --jobs)");
    /* First, because a job scheduler signals the solvers too, and their deaths must not become rows. */
    if ((finished->signal = signals_take(workers->pipes[workers->size].fd))) return MIXPLAN_OK;
    for (int turn = 0; turn < workers->size; turn++) {
        int place = workers->last_heard = (workers->last_heard + 1) % workers->size;
        if (!workers->pipes[place].revents) continue;
        ssize_t size = descriptor_read(workers->pipes[place].fd, &workers->places[place].received);
        if (size < 0) return FAIL_SYSTEM(error, "bench", "hear from a job");
        if (!size) return finish(workers, place, finished, error);
    }
    return MIXPLAN_OK;
}

void workers_close(Workers *workers) {
    for (int i = 0; i < workers->size; i++)
        if (workers->places[i].pid) kill(workers->places[i].pid, SIGTERM);
    for (int i = 0; i < workers->size; i++) {
        if (workers->places[i].pid) reap(workers, i);
        descriptor_close(&workers->pipes[i].fd);
        buffer_free(&workers->places[i].received);
    }
    if (workers->pipes) close(workers->pipes[workers->size].fd);
    free(workers->places);
    free(workers->pipes);
    sigprocmask(SIG_SETMASK, &workers->mask_before, NULL);
}
