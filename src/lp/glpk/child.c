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
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_SECONDS = 10, MOST_MEGABYTES = 512, POLL_MS = 5, CHANNEL = 3, FIRST_SPARE = 4 };

/* A model that has never been translated, and has had this long when the time limit ends, is taken to be endless. */
static const double FAIR_SECONDS = 0.1;

/* ROLE_BITs of the models that this thread has seen translated. A thread lasts for one call of the library. */
static _Thread_local unsigned proven_roles;

/* This thread's child, which waits for the next model. Starting one costs more than translating a small model. */
static _Thread_local struct {
    pid_t process; /* 0 if there is none */
    int channel;
} child;

/* Opens a request. The model's name and text, the data's source and its text follow, each with a NUL, and then
 * any packed answer. */
typedef struct {
    size_t size; /* with the header */
    LpDataLines lines;
} ChildRequest;

/* Opens a reply. The packed problem follows. */
typedef struct {
    size_t size; /* with the header */
    Error error;
} ChildReply;

static void append_string(Buffer *message, const char *text) {
    buffer_append(message, text ? text : "", text ? strlen(text) + 1 : 1);
}

static const char *next_string(const char *text) { return text + strlen(text) + 1; }

/* Writes a message's size into its header. */
static void seal(Buffer *message) {
    if (!message->failed) memcpy(message->bytes, &message->size, sizeof message->size);
}

static bool is_whole(const Buffer *message) {
    return message->size >= sizeof message->size && !memcmp(message->bytes, &message->size, sizeof message->size);
}

/* Each moves some bytes, or none, and returns false once the other end has gone. */
static bool send_some(int channel, const Buffer *message, size_t *sent, int flags) {
    ssize_t count = send(channel, message->bytes + *sent, message->size - *sent, flags | MSG_NOSIGNAL);
    if (count > 0) *sent += (size_t)count;
    return count >= 0 || errno == EINTR || errno == EAGAIN;
}

static bool receive_some(int channel, Buffer *message) {
    char block[1 << 16];
    ssize_t count = read(channel, block, sizeof block);
    if (count > 0) buffer_append(message, block, (size_t)count);
    return count > 0 || (count < 0 && errno == EINTR);
}

/* Moves the socket to CHANNEL, sends the standard streams nowhere, and closes the parent's other files. */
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
static void forbid_files(void) {
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0 || setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, files.rlim_max}) != 0)
        _exit(1);
}

typedef struct {
    glp_prob *problem;
    Buffer *bytes;
} Packing;

static void pack(void *context) {
    const Packing *packing = context;
    problem_pack(packing->problem, packing->bytes);
    glp_delete_prob(packing->problem);
}

static void unpack(void *context) {
    Packing *packing = context;
    packing->problem = problem_unpack(packing->bytes->bytes + sizeof(ChildReply));
}

static void reply_to(const Buffer *request, Buffer *reply) {
    Model model = {.name = request->bytes + sizeof(ChildRequest)};
    model.text = next_string(model.name);
    const char *source = next_string(model.text);
    LpData data = {.model = &model, .source = *source ? source : NULL, .text.bytes = (char *)next_string(source)};
    data.lines = ((const ChildRequest *)request->bytes)->lines;
    const char *answer = next_string(data.text.bytes);
    if (answer == request->bytes + request->size) answer = NULL;
    ChildReply header = {0};
    buffer_append(reply, &header, sizeof header);
    Packing packing = {.bytes = reply};
    if (!translate_here(&data, answer, forbid_files, &packing.problem, &header.error))
        guard_run(&model, pack, &packing, &header.error);
    if (!reply->bytes) _exit(1);
    if (reply->failed) {
        (void)FAIL_MEMORY(&header.error);
        *reply = (Buffer){reply->bytes, sizeof header, reply->capacity};
    }
    memcpy(reply->bytes, &header, sizeof header);
    seal(reply);
}

static void limit_memory(void *unused) {
    (void)unused;
    glp_mem_limit(MOST_MEGABYTES);
}

static _Noreturn void serve(const Model *first, int channel, pid_t parent) {
    struct rlimit files;
    if (!leave_parent(channel, parent) || getrlimit(RLIMIT_NOFILE, &files) != 0 ||
        guard_run(first, limit_memory, NULL, NULL))
        _exit(1);
    for (Buffer request = {0}, reply = {0};; request.size = reply.size = 0) {
        while (!is_whole(&request))
            if (!receive_some(CHANNEL, &request) || request.failed) _exit(0);
        reply_to(&request, &reply);
        if (setrlimit(RLIMIT_NOFILE, &files) != 0) _exit(1);
        for (size_t sent = 0; sent < reply.size;)
            if (!send_some(CHANNEL, &reply, &sent, 0)) _exit(1);
    }
}

static Status start_child(const Model *model, Error *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return FAIL_SYSTEM(error, model->name, "make a pair of sockets");
    pid_t parent = getpid(), process = fork();
    if (process == 0) serve(model, ends[1], parent);
    Status status = process < 0 ? FAIL_SYSTEM(error, model->name, "start a process to translate it") : MIXPLAN_OK;
    close(ends[1]);
    if (status) close(ends[0]);
    child.process = status ? 0 : process;
    child.channel = ends[0];
    return status;
}

void translate_apart_end(void) {
    if (!child.process) return;
    if (waitpid(child.process, NULL, WNOHANG) == 0) { /* else the number may be another process's by now */
        kill(child.process, SIGKILL);
        while (waitpid(child.process, NULL, 0) < 0 && errno == EINTR) continue;
    }
    close(child.channel);
    child.process = 0;
}

/* Returns whether the child replied or died in time. */
static bool exchange(const Buffer *request, const Control *control, double deadline, Buffer *reply) {
    size_t sent = 0;
    while (clock_seconds() < deadline && !reply->failed) {
        if (sent < request->size && !send_some(child.channel, request, &sent, MSG_DONTWAIT)) return true;
        struct pollfd ready = {child.channel, sent < request->size ? POLLOUT : POLLIN};
        if (poll(&ready, 1, POLL_MS) <= 0) {
            if (control_stopped(control)) break;
        } else if (ready.events == POLLIN && (!receive_some(child.channel, reply) || is_whole(reply))) {
            return true;
        }
    }
    return false;
}

static Status read_reply(const Model *model, Buffer *reply, glp_prob **problem, Error *error) {
    if (!is_whole(reply))
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: MathProg crashed on the model; look for endless recursion",
                    model->name);
    const Error *failure = &((const ChildReply *)reply->bytes)->error;
    if (failure->status) return FAIL(error, failure->status, "%s", failure->message);
    proven_roles |= ROLE_BIT(model->role);
    Packing packing = {.bytes = reply};
    TRY(guard_run(model, unpack, &packing, error));
    *problem = packing.problem;
    return MIXPLAN_OK;
}

static Status judge_delay(const LpData *data, double seconds, Error *error) {
    const Model *model = data->model;
    /* A sound model of the whole instance takes seconds too. */
    bool blameless = proven_roles & ROLE_BIT(model->role) || seconds < FAIR_SECONDS || model->role == ROLE_BOOK;
    const Control *control = data->control;
    if (control_stopped(control) &&
        (blameless || control->deadline < control->last_deadline || atomic_load(&control->cancelled)))
        return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s: the model seems endless: its translation was stopped after %.1f seconds",
                model->name, seconds);
}

Status translate_apart(const LpData *data, const Buffer *answer, glp_prob **problem, Error *error) {
    *problem = NULL;
    double start = clock_seconds();
    if (!child.process) TRY(start_child(data->model, error));
    ChildRequest header;
    memset(&header, 0, sizeof header); /* padding too */
    header.lines = data->lines;
    Buffer request = {0}, reply = {0};
    buffer_append(&request, &header, sizeof header);
    append_string(&request, data->model->name);
    append_string(&request, data->model->text);
    append_string(&request, data->source);
    append_string(&request, data->text.bytes);
    if (answer) buffer_append(&request, answer->bytes, answer->size);
    seal(&request);
    bool finished = !request.failed && exchange(&request, data->control, start + MOST_SECONDS, &reply);
    Status status = request.failed || reply.failed ? FAIL_MEMORY(error)
                    : finished                     ? read_reply(data->model, &reply, problem, error)
                                                   : judge_delay(data, clock_seconds() - start, error);
    if (!*problem) translate_apart_end(); /* it may be stuck, or have lost its limits in an abort */
    buffer_free(&request);
    buffer_free(&reply);
    return status;
}
