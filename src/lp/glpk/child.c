#include "lp/glpk/child.h"

#include "lp/glpk/pack.h"
#include "lp/glpk/translate.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_SECONDS = 10, MOST_MEGABYTES = 512, POLL_MS = 5, CHANNEL = 3, FIRST_SPARE = 4 };

/* A model that has never been translated, and has had this long when the time limit ends, is taken to be endless. */
static const double FAIR_SECONDS = 0.1;

/* ROLE_BITs of the models that this thread has seen translated. A thread lasts for one call of the library. */
static _Thread_local unsigned proven_roles;

/* Ends the child's message, after the packed problem. A child that died leaves it out. */
typedef struct {
    Error error;
    size_t size;
} ChildTrailer;

/* Moves the pipe to CHANNEL, sends the standard streams nowhere, and closes the parent's other files. */
static bool leave_parent(int channel, pid_t parent) {
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent || dup2(channel, CHANNEL) < 0) return false;
#ifdef SYS_close_range
    syscall(SYS_close_range, FIRST_SPARE, ~0u, 0);
#endif
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    signal(SIGSEGV, SIG_DFL);
    int nowhere = open("/dev/null", O_RDWR);
    return nowhere >= 0 && dup2(nowhere, STDIN_FILENO) >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0 &&
           dup2(nowhere, STDERR_FILENO) >= 0;
}

/* With no descriptor to be had, opening fails before a file is made or emptied. */
static void restrain(void) {
    if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, 0}) != 0) _exit(1);
    glp_mem_limit(MOST_MEGABYTES);
}

typedef struct {
    glp_prob *problem;
    Buffer bytes;
} Packing;

static void pack(void *packing) { problem_pack(((Packing *)packing)->problem, &((Packing *)packing)->bytes); }
static void unpack(void *packing) { ((Packing *)packing)->problem = problem_unpack(&((Packing *)packing)->bytes); }

static bool send_all(const void *bytes, size_t size) {
    for (size_t sent = 0; sent < size;) {
        ssize_t count = write(CHANNEL, (const char *)bytes + sent, size - sent);
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) sent += (size_t)count;
    }
    return true;
}

static _Noreturn void run_child(const LpData *data, int channel, pid_t parent) {
    if (!leave_parent(channel, parent)) _exit(1);
    ChildTrailer trailer = {0};
    Packing packing = {0};
    Status status = translate_here(data, restrain, &packing.problem, &trailer.error);
    if (!status) status = guard_run(data->model, pack, &packing, &trailer.error);
    if (!status && packing.bytes.failed) (void)FAIL_MEMORY(&trailer.error);
    trailer.size = packing.bytes.size;
    _exit(!send_all(packing.bytes.bytes, packing.bytes.size) || !send_all(&trailer, sizeof trailer));
}

/* Returns whether the child closed the channel in time. */
static bool receive(int channel, const Control *control, double deadline, Buffer *bytes) {
    while (clock_seconds() < deadline && !bytes->failed) {
        if (poll(&(struct pollfd){channel, POLLIN}, 1, POLL_MS) <= 0) {
            if (control_stopped(control)) break;
            continue;
        }
        char block[1 << 16];
        ssize_t count = read(channel, block, sizeof block);
        if (count == 0) return true;
        if (count > 0) buffer_append(bytes, block, (size_t)count);
    }
    return false;
}

static Status read_message(const Model *model, Packing *packing, Error *error) {
    ChildTrailer trailer;
    const Buffer *bytes = &packing->bytes;
    if (bytes->size >= sizeof trailer) memcpy(&trailer, bytes->bytes + bytes->size - sizeof trailer, sizeof trailer);
    if (bytes->size < sizeof trailer || trailer.size != bytes->size - sizeof trailer)
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: MathProg crashed on the model; look for endless recursion",
                    model->name);
    if (trailer.error.status) return FAIL(error, trailer.error.status, "%s", trailer.error.message);
    proven_roles |= ROLE_BIT(model->role);
    return guard_run(model, unpack, packing, error);
}

static Status judge_delay(const LpData *data, double seconds, Error *error) {
    const Model *model = data->model;
    /* A sound model of the whole instance takes seconds too. */
    bool blameless = proven_roles & ROLE_BIT(model->role) || seconds < FAIR_SECONDS || model->role == ROLE_BOOK;
    if (control_stopped(data->control) && (blameless || atomic_load(&data->control->cancelled))) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s: the model seems endless: its translation was stopped after %.1f seconds",
                model->name, seconds);
}

Status translate_apart(const LpData *data, glp_prob **problem, Error *error) {
    *problem = NULL;
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) return FAIL_SYSTEM(error, data->model->name, "make a pipe");
    double start = clock_seconds();
    pid_t parent = getpid(), child = fork();
    if (child == 0) run_child(data, ends[1], parent);
    Status status = child < 0 ? FAIL_SYSTEM(error, data->model->name, "start a process to translate it") : MIXPLAN_OK;
    close(ends[1]);
    Packing packing = {0};
    if (child > 0) {
        bool finished = receive(ends[0], data->control, start + MOST_SECONDS, &packing.bytes);
        double seconds = clock_seconds() - start;
        if (!finished) kill(child, SIGKILL);
        while (waitpid(child, NULL, 0) < 0 && errno == EINTR) continue;
        status = packing.bytes.failed ? FAIL_MEMORY(error)
                 : finished           ? read_message(data->model, &packing, error)
                                      : judge_delay(data, seconds, error);
    }
    close(ends[0]);
    buffer_free(&packing.bytes);
    if (!status) *problem = packing.problem;
    return status;
}
