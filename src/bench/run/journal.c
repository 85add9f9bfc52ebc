#include "bench/run/journal.h"

#include "base/control.h"
#include "base/output.h"
#include "base/utf8.h"
#include "bench/results/reader.h"
#include "bench/run/descriptor.h"
#include "text/csv.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* A benchmark that was just killed can hold its lock for a moment longer. */
enum { LOCK_TRIES = 50, LOCK_PAUSE_MICROSECONDS = 10000 };

/* Leaves the reader room for columns of the user's. */
enum { MOST_OTHER_COLUMNS = CSV_MAX_CELLS / 2 };

/* The least time between two syncs. Syncing every row would slow a benchmark of quick solvers. */
static const double SYNC_SECONDS = 0.5;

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

static void add_column(Journal *journal, const char *prefix, const char *name) {
    buffer_printf(&journal->other_columns, "%s%s%c", prefix, name, '\0');
    journal->other_count++;
}

Status journal_start(Journal *journal, const Results *earlier, bool rows_due, Error *error) {
    for (int i = 0; i < results_other_count(earlier); i++) add_column(journal, "", results_other_columns(earlier)[i]);
    if (journal->other_columns.failed) return FAIL_MEMORY(error);
    journal->headed = journal->regular || !rows_due;
    if (journal->headed) TRY(output_write(journal->path, results_write, earlier, error));
    return journal->regular ? open_locked(journal, error) : MIXPLAN_OK;
}

static bool holds(const char *column, const Datum *datum) {
    return !strncmp(column, DATA_PREFIX, strlen(DATA_PREFIX)) && !strcmp(column + strlen(DATA_PREFIX), datum->name);
}

static void add_columns(Journal *journal, const SolverData *data) {
    for (const Datum *datum = data->items; datum < data->items + data->count; datum++) {
        const char *name = journal->other_columns.bytes;
        int place = 0;
        for (; place < journal->other_count && !holds(name, datum); place++) name += strlen(name) + 1;
        if (place < journal->other_count) continue;
        if (place >= MOST_OTHER_COLUMNS || (journal->headed && !journal->regular))
            journal->lost_data = true;
        else
            add_column(journal, DATA_PREFIX, datum->name);
        if (journal->other_columns.failed) return;
    }
}

static void write_header(FILE *stream, const Journal *journal) {
    for (int column = 0; column < COLUMN_COUNT; column++)
        fprintf(stream, "%s%s", column ? "," : "", COLUMNS[column].name);
    const char *name = journal->other_columns.bytes;
    for (int i = 0; i < journal->other_count; i++, name += strlen(name) + 1) {
        fputc(',', stream);
        row_write_other(stream, name);
    }
    fputc('\n', stream);
}

typedef struct {
    const Journal *journal;
    int added; /* columns */
} Widening;

/* Copies as it reads, because a child's peak memory starts at its parent's. */
static Status write_wider(FILE *stream, const void *context, Error *error) {
    const Widening *widening = context;
    const Journal *journal = widening->journal;
    write_header(stream, journal);
    bool quoted = false, in_header = true;
    char chunk[BUFSIZ];
    ssize_t size;
    for (off_t start = 0; (size = pread(journal->file, chunk, sizeof chunk, start)) > 0; start += size)
        for (const char *at = chunk; at < chunk + size; at++) {
            quoted ^= *at == '"';
            bool ends_row = *at == '\n' && !quoted;
            for (int i = 0; ends_row && !in_header && i < widening->added; i++) fputc(',', stream);
            if (!in_header) fputc(*at, stream);
            in_header &= !ends_row;
        }
    return size < 0 ? FAIL_SYSTEM(error, journal->name, "read") : MIXPLAN_OK;
}

/* Writes the cells after a row's own, and its line end. False if memory runs out. */
static bool write_data(FILE *stream, const Journal *journal, const SolverData *data) {
    Buffer cell = {0};
    const char *name = journal->other_columns.bytes;
    for (int i = 0; i < journal->other_count; i++, name += strlen(name) + 1) {
        fputc(',', stream);
        for (const Datum *datum = data->items; datum < data->items + data->count; datum++) {
            if (!holds(name, datum)) continue;
            cell.size = 0;
            csv_append_printable(&cell, datum->value);
            if (cell.size) row_write_other(stream, cell.bytes);
        }
    }
    fputc('\n', stream);
    bool failed = cell.failed;
    buffer_free(&cell);
    return !failed;
}

static Status write_whole(Journal *journal, const char *line, size_t size, Error *error) {
    off_t end = lseek(journal->file, 0, SEEK_END);
    if (!descriptor_write(journal->file, line, size)) {
        Status status = FAIL_SYSTEM(error, journal->name, "write");
        return journal->regular && ftruncate(journal->file, end) ? FAIL_SYSTEM(error, journal->name, "write") : status;
    }
    journal->unused = false;
    journal->unsynced = journal->regular;
    return MIXPLAN_OK;
}

void journal_sync(Journal *journal) {
    if (!journal->unsynced || clock_seconds() - journal->synced < SYNC_SECONDS) return;
    fdatasync(journal->file);
    journal->synced = clock_seconds();
    journal->unsynced = false;
}

Status journal_append(Journal *journal, const char *line, size_t size, const SolverData *data, Error *error) {
    if (journal->regular && !leads_to(journal->name, journal->file))
        return FAIL(error, MIXPLAN_IO_ERROR, "%s: the file was moved or replaced during the benchmark (run it again)",
                    journal->name);
    int before = journal->other_count;
    add_columns(journal, data);
    if (journal->other_columns.failed) return FAIL_MEMORY(error);
    if (journal->regular && journal->other_count > before) {
        TRY(output_write(journal->path, write_wider, &(Widening){journal, journal->other_count - before}, error));
        TRY(open_locked(journal, error));
    }
    char *text = NULL;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    if (!stream) return FAIL_MEMORY(error);
    if (!journal->headed) write_header(stream, journal);
    journal->headed = true;
    fwrite(line, 1, size - strlen("\n"), stream);
    bool whole = write_data(stream, journal, data) && !ferror(stream);
    Status status = !fclose(stream) && whole && text ? write_whole(journal, text, length, error) : FAIL_MEMORY(error);
    free(text);
    return status;
}

void journal_close(Journal *journal) {
    buffer_free(&journal->other_columns);
    if (journal->file < 0) return;
    if (journal->unused) unlink(journal->name);
    if (journal->regular) fdatasync(journal->file);
    close(journal->file);
    journal->file = -1;
}
