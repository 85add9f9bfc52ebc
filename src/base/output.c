#include "base/output.h"

#include "base/hash.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_SYMLINKS = 40, MOST_NAME_TRIES = 100 };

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
    for (int links = 0; length < PATH_MAX && links < MOST_SYMLINKS; links++) {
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

/* Puts a new name on disk, so that a power cut cannot take it back. Not every folder allows that. */
static void sync_folder_of(const char *path) {
    char name[PATH_MAX];
    snprintf(name, sizeof name, "%.*s.", folder_length(path), path);
    int folder = open(name, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) return;
    fsync(folder);
    close(folder);
}

/* A new file beside the one that it is to replace. Where the file system allows, it has no name until it is complete,
 * so that not even a kill leaves it behind. */
typedef struct {
    int file;
    char target[PATH_MAX]; /* where the path leads */
    char name[PATH_MAX];   /* empty while it has none */
    char handle[32];       /* its entry in /proc, through which it can get one */
} OutputDraft;

/* Links the draft's file under a free name, or creates it there if it is not open yet. */
static bool name_draft(OutputDraft *draft) {
    for (int i = 0; i < MOST_NAME_TRIES; i++) {
        snprintf(draft->name, PATH_MAX, "%.*s.mixplan-%ld-%d.tmp", folder_length(draft->target), draft->target,
                 (long)getpid(), i);
        if (draft->file >= 0 ? !linkat(AT_FDCWD, draft->handle, AT_FDCWD, draft->name, AT_SYMLINK_FOLLOW)
                             : (draft->file = open(draft->name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) >= 0)
            return true;
        if (errno != EEXIST) break;
    }
    *draft->name = '\0';
    return false;
}

static bool open_nameless(OutputDraft *draft) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(draft->target), draft->target);
    int file = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    if (file < 0) return false;
    snprintf(draft->handle, sizeof draft->handle, "/proc/self/fd/%d", file);
    if (access(draft->handle, F_OK)) {
        close(file);
        return false;
    }
    draft->file = file;
    return true;
}

/* Sets errno on failure. */
static bool open_draft(const char *path, OutputDraft *draft) {
    *draft = (OutputDraft){.file = -1};
    if (!follow_links(path, draft->target)) return false;
    struct stat old;
    bool exists = !stat(draft->target, &old);
    if (!exists && (errno != ENOENT || !*draft->target)) return false;
    if (exists && S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return false;
    }
    if (exists && access(draft->target, W_OK)) return false;
    if (!open_nameless(draft) && !name_draft(draft)) return false;
    if (exists) fchmod(draft->file, old.st_mode & 0777);
    return true;
}

/* Signals wait, so that none falls between the draft's getting a name and giving it up. */
static bool publish_draft(OutputDraft *draft) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    bool published = (*draft->name || name_draft(draft)) && !rename(draft->name, draft->target);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (published) sync_folder_of(draft->target);
    return published;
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
    OutputDraft draft;
    if (!open_draft(path, &draft)) return FAIL_SYSTEM(error, path, "write");
    FILE *stream = fdopen(draft.file, "w");
    Status status = stream ? fill(stream, path, writer, context, error) : FAIL_MEMORY(error);
    if (!status && fsync(draft.file) && errno != EINVAL) status = FAIL_SYSTEM(error, path, "write");
    if (!status && !publish_draft(&draft)) status = FAIL_SYSTEM(error, path, "replace");
    if (status && *draft.name) unlink(draft.name);
    if (stream)
        fclose(stream);
    else
        close(draft.file);
    return status;
}

bool output_is_file(const char *path) { return !is_standard_output(path) && !is_device(path); }

bool output_exists(const char *path) {
    struct stat file;
    return stat(path, &file) ? errno != ENOENT : file.st_size > 0;
}

/* The holder removes the lock's file, so one who has waited must see that it is still there. Some network file systems
 * have no locks, and there the work goes on without one. */
Status output_lock(const char *path, OutputLock *lock, Error *error) {
    char target[PATH_MAX];
    if (!follow_links(path, target)) return FAIL_SYSTEM(error, path, "write");
    snprintf(lock->name, sizeof lock->name, "%.*s.mixplan-%016" PRIx64 ".lock", folder_length(target), target,
             hash_text(target + folder_length(target)));
    for (;; close(lock->file)) {
        lock->file = open(lock->name, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (lock->file < 0) return FAIL_SYSTEM(error, path, "lock");
        if (flock(lock->file, LOCK_EX)) {
            if (errno == EINTR) continue;
            return MIXPLAN_OK;
        }
        struct stat named, held;
        if (fstat(lock->file, &held) || (!stat(lock->name, &named) && same_file(&named, &held))) return MIXPLAN_OK;
    }
}

void output_unlock(OutputLock *lock) {
    unlink(lock->name);
    close(lock->file);
}

Status output_check(const char *path, Error *error) {
    if (!output_is_file(path)) return MIXPLAN_OK;
    OutputDraft draft;
    if (!open_draft(path, &draft)) return FAIL_SYSTEM(error, path, "write");
    close(draft.file);
    if (*draft.name) unlink(draft.name);
    return MIXPLAN_OK;
}

Status output_make_folders(const char *folder, Error *error) {
    char path[PATH_MAX];
    size_t length = strlen(folder);
    if (!length || length + 32 > sizeof path)
        return FAIL(error, MIXPLAN_BAD_INPUT, "the folder's name is empty or too long");
    for (size_t end = 1; end <= length; end++) {
        if (end < length && folder[end] != '/') continue;
        snprintf(path, sizeof path, "%.*s", (int)end, folder);
        if (!mkdir(path, 0777))
            sync_folder_of(path);
        else if (errno != EEXIST)
            return FAIL_SYSTEM(error, path, "make the folder");
    }
    return MIXPLAN_OK;
}

Status output_spares(const char *path, const char *input, Error *error) {
    struct stat out, in;
    if (is_standard(path) || stat(path, &out) || !S_ISREG(out.st_mode)) return MIXPLAN_OK;
    if ((is_standard(input) ? fstat(STDIN_FILENO, &in) : stat(input, &in)) || !same_file(&out, &in)) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s: the output would replace an input file (choose another name)", path);
}

bool output_is_same(const char *path, const char *other) {
    if (is_standard_output(path) || is_standard_output(other))
        return is_standard_output(path) && is_standard_output(other);
    char targets[2][PATH_MAX], folder[PATH_MAX];
    struct stat folders[2];
    for (int i = 0; i < 2; i++) {
        if (is_device(path) || !follow_links(i ? other : path, targets[i])) return false;
        snprintf(folder, sizeof folder, "%.*s.", folder_length(targets[i]), targets[i]);
        if (stat(folder, &folders[i])) return false;
    }
    return same_file(&folders[0], &folders[1]) &&
           !strcmp(targets[0] + folder_length(targets[0]), targets[1] + folder_length(targets[1]));
}
