#include "lp/glpk/guard.h"

#include <errno.h>
#include <setjmp.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Per thread, like the state of GLPK that it mirrors. */
static _Thread_local struct {
    char transcript[1024];
    unsigned era;
} state;

static int capture(void *unused, const char *text) {
    (void)unused;
    size_t room = sizeof state.transcript - 1, kept = strlen(state.transcript), added = strnlen(text, room);
    size_t dropped = kept + added > room ? kept + added - room : 0;
    memmove(state.transcript, state.transcript + dropped, kept - dropped);
    memcpy(state.transcript + kept - dropped, text, added);
    state.transcript[kept - dropped + added] = '\0';
    return 1;
}

static void escape(void *landing) { longjmp(*(jmp_buf *)landing, 1); }

static Status report_abort(const Model *model, Error *error) {
    guard_free_all();
    if (guard_lacked_memory()) return FAIL_MEMORY(error);
    char *end = strstr(state.transcript, "\nError detected in");
    if (end) *end = '\0';
    const char *last_line = strrchr(state.transcript, '\n');
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s: GLPK gave up: %s", model->name,
                last_line ? last_line + 1 : state.transcript);
}

Status guard_run(const Model *model, void (*call)(void *context), void *context, Error *error) {
    if (glp_init_env() > 1) return FAIL_MEMORY(error); /* any other call would abort if this fails */
    state.transcript[0] = '\0';
    jmp_buf landing;
    if (setjmp(landing)) return report_abort(model, error);
    glp_term_hook(capture, NULL);
    glp_error_hook(escape, &landing);
    call(context);
    glp_error_hook(NULL, NULL);
    return MIXPLAN_OK;
}

const char *guard_transcript(void) { return state.transcript; }

bool guard_lacked_memory(void) {
    return strstr(state.transcript, "no memory available") || strstr(state.transcript, strerror(ENOMEM));
}

unsigned guard_era(void) { return state.era; }

void guard_free_all(void) {
    glp_free_env();
    state.era++;
}

MemoryFile memory_file_open(void) {
    MemoryFile file = {memfd_create("mathprog", MFD_CLOEXEC)};
    snprintf(file.path, sizeof file.path, "/dev/fd/%d", file.descriptor);
    return file;
}

bool memory_file_read(const MemoryFile *file, Buffer *text) {
    char block[1 << 14];
    ssize_t count;
    while ((count = read(file->descriptor, block, sizeof block)) > 0) buffer_append(text, block, (size_t)count);
    return count == 0;
}

void memory_file_close(MemoryFile *file) {
    if (file->descriptor >= 0) close(file->descriptor);
    file->descriptor = -1;
}
