#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_TRIES = 100 };

static bool is_standard(const char *path) { return !path || !strcmp(path, "-"); }

static bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Also true for names such as /dev/stdout. Replacing the file behind those would cut the shell off from it. */
static bool is_standard_output(const char *path) {
    struct stat file, standard;
    return is_standard(path) || (!stat(path, &file) && !fstat(STDOUT_FILENO, &standard) && same_file(&file, &standard));
}

static bool is_device(const char *path) {
    struct stat file;
    return !stat(path, &file) && !S_ISREG(file.st_mode) && !S_ISDIR(file.st_mode);
}

/* The length of the path up to and including its last slash. */
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* Follows links by hand, since realpath gives up on a link to a file that does not exist yet. */
static bool follow_links(const char *path, char target[PATH_MAX]) {
    int length = snprintf(target, PATH_MAX, "%s", path);
    for (int links = 0; length < PATH_MAX && links < MAX_LINKS; links++) {
        char link[PATH_MAX];
        ssize_t size = readlink(target, link, sizeof link - 1);
        if (size < 0) return true;
        link[size] = '\0';
        int kept = link[0] == '/' ? 0 : folder_length(target);
        length = kept + snprintf(target + kept, (size_t)(PATH_MAX - kept), "%s", link);
    }
    errno = length < PATH_MAX ? ELOOP : ENAMETOOLONG;
    return false;
}

/* Opens a new file beside the one that `path` leads to. Returns -1 and sets errno on failure. */
static int open_draft(const char *path, char target[PATH_MAX], char draft[PATH_MAX]) {
    if (!follow_links(path, target)) return -1;
    struct stat old;
    bool exists = !stat(target, &old);
    if (!exists && (errno != ENOENT || !*target)) return -1;
    if (exists && S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return -1;
    }
    if (exists && access(target, W_OK)) return -1;
    for (int i = 0; i < MAX_NAME_TRIES; i++) {
        snprintf(draft, PATH_MAX, "%.*s.mixplan-%ld-%d.tmp", folder_length(target), target, (long)getpid(), i);
        int file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0 && exists) fchmod(file, old.st_mode & 0777);
        if (file >= 0 || errno != EEXIST) return file;
    }
    return -1;
}

Status output_flush(FILE *stream, const char *name, Error *error) {
    return fflush(stream) || ferror(stream) ? FAIL_SYSTEM(error, name, "write") : MIXPLAN_OK;
}

static Status fill(FILE *stream, const char *name, OutputWriter writer, const void *context, Error *error) {
    Status status = writer(stream, context, error);
    TRY(output_flush(stream, name, error)); /* names the file, which the writer cannot */
    return status;
}

static Status write_device(const char *path, OutputWriter writer, const void *context, Error *error) {
    FILE *stream = fopen(path, "we");
    if (!stream) return FAIL_SYSTEM(error, path, "write");
    Status status = fill(stream, path, writer, context, error);
    fclose(stream);
    return status;
}

Status output_write(const char *path, OutputWriter writer, const void *context, Error *error) {
    if (is_standard_output(path)) return fill(stdout, "standard output", writer, context, error);
    if (is_device(path)) return write_device(path, writer, context, error);
    char target[PATH_MAX], draft[PATH_MAX];
    int file = open_draft(path, target, draft);
    if (file < 0) return FAIL_SYSTEM(error, path, "write");
    FILE *stream = fdopen(file, "w");
    Status status = stream ? fill(stream, path, writer, context, error) : FAIL_MEMORY(error);
    if (!status && fsync(file) && errno != EINVAL) status = FAIL_SYSTEM(error, path, "write");
    if ((stream ? fclose(stream) : close(file)) && !status) status = FAIL_SYSTEM(error, path, "write");
    if (!status && rename(draft, target)) status = FAIL_SYSTEM(error, path, "replace");
    if (status) unlink(draft);
    return status;
}

Status output_check(const char *path, Error *error) {
    if (is_standard_output(path) || is_device(path)) return MIXPLAN_OK;
    char target[PATH_MAX], draft[PATH_MAX];
    int file = open_draft(path, target, draft);
    if (file < 0) return FAIL_SYSTEM(error, path, "write");
    close(file);
    unlink(draft);
    return MIXPLAN_OK;
}

Status output_spares(const char *path, const char *input, Error *error) {
    struct stat out, in;
    if (is_standard(path) || stat(path, &out) || !S_ISREG(out.st_mode)) return MIXPLAN_OK;
    if ((is_standard(input) ? fstat(STDIN_FILENO, &in) : stat(input, &in)) || !same_file(&out, &in)) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s: the output would replace an input file (choose another name)", path);
}
