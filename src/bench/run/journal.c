#include "bench/run/journal.h"

#include "base/control.h"
#include "base/output.h"
#include "base/utf8.h"
#include "bench/results/reader.h"
#include "bench/run/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* A benchmark that was just killed can hold its lock for a moment longer. */
enum { LOCK_TRIES = 50, LOCK_PAUSE_MICROSECONDS = 10000 };

/* The most work that a power cut can lose. Syncing every row would slow a benchmark of quick solvers. */
static const double SYNC_SECONDS = 1;

static bool leads_to(const char *path, int file) {
    struct stat named, opened;
    return !stat(path, &named) && !fstat(file, &opened) && named.st_dev == opened.st_dev &&
           named.st_ino == opened.st_ino;
}

/* Some network file systems have no locks. There the benchmark goes on without one. */
static Status open_locked(Journal *journal, Error *error) {
    for (int i = 0; i < LOCK_TRIES; i++) {
        int file = open(journal->name, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
        if (file < 0) return FAIL_SYSTEM(error, journal->name, "write");
        if ((!flock(file, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK) && leads_to(journal->name, file)) {
            if (journal->file >= 0) close(journal->file);
            journal->file = file;
            return MIXPLAN_OK;
        }
        close(file);
        usleep(LOCK_PAUSE_MICROSECONDS);
    }
    return FAIL(error, MIXPLAN_BAD_INPUT,
                "%s: another benchmark is writing this file (give each its own, and join them with 'mixplan merge')",
                journal->name);
}

/* A power cut can leave NULs or half a character after the last row, which would spoil the reading of the rest. */
static size_t sound_size(const Buffer *content) {
    if (strncmp(content->bytes, "solver,", strlen("solver,")) != 0) return content->size;
    size_t size = content->size;
    while (!content->bytes[size - 1]) size--;
    const char *at = memrchr(content->bytes, '\n', size);
    while (at && *at && utf8_length(at)) at += utf8_length(at);
    return at && strlen(at) < 4 && at + strlen(at) == content->bytes + size ? (size_t)(at - content->bytes) : size;
}

static Status read_earlier(const Journal *journal, Results *earlier, Error *error) {
    Buffer content = {0};
    ssize_t size;
    while ((size = descriptor_read(journal->file, &content)) > 0) continue;
    Status status = size < 0 ? FAIL_SYSTEM(error, journal->name, "read") : MIXPLAN_OK;
    if (!status && content.size)
        status = results_parse(earlier, journal->name, content.bytes, sound_size(&content), error);
    buffer_free(&content);
    return status ? status : results_settle(earlier, error);
}

Status journal_open(Journal *journal, const char *path, Results *earlier, Error *error) {
    bool standard = !path || !strcmp(path, "-") || leads_to(path, STDOUT_FILENO);
    *journal = (Journal){.path = path, .name = standard ? "standard output" : path, .file = -1};
    struct stat file;
    bool exists = standard || !stat(path, &file);
    if (standard || (exists && !S_ISREG(file.st_mode))) {
        journal->file = standard ? fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_WRONLY | O_CLOEXEC);
        return journal->file < 0 ? FAIL_SYSTEM(error, journal->name, "write") : MIXPLAN_OK;
    }
    bool fresh = lstat(path, &file) != 0;
    TRY(open_locked(journal, error));
    journal->regular = true;
    journal->unused = fresh;
    return read_earlier(journal, earlier, error);
}

Status journal_start(Journal *journal, const Results *earlier, Error *error) {
    journal->other_columns = results_other_count(earlier);
    TRY(output_write(journal->path, results_write, earlier, error));
    return journal->regular ? open_locked(journal, error) : MIXPLAN_OK;
}

Status journal_append(Journal *journal, const char *line, size_t size, Error *error) {
    if (journal->regular && !leads_to(journal->name, journal->file))
        return FAIL(error, MIXPLAN_IO_ERROR, "%s: the file was moved or replaced during the benchmark (run it again)",
                    journal->name);
    off_t end = lseek(journal->file, 0, SEEK_END);
    if (!descriptor_write(journal->file, line, size)) {
        Status status = FAIL_SYSTEM(error, journal->name, "write");
        return journal->regular && ftruncate(journal->file, end) ? FAIL_SYSTEM(error, journal->name, "write") : status;
    }
    journal->unused = false;
    if (journal->regular && clock_seconds() - journal->synced > SYNC_SECONDS) {
        fdatasync(journal->file);
        journal->synced = clock_seconds();
    }
    return MIXPLAN_OK;
}

void journal_close(Journal *journal) {
    if (journal->file < 0) return;
    if (journal->unused) unlink(journal->name);
    if (journal->regular) fdatasync(journal->file);
    close(journal->file);
    journal->file = -1;
}
