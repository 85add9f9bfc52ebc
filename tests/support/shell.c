#include "support/support.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/wait.h>

const char *scratch_path(const char *name) {
    static char paths[8][PATH_MAX];
    static unsigned turn;
    const char *folder = getenv("SCRATCH");
    expect(folder, "SCRATCH is not set: run this through 'make check TESTS=...'");
    char *path = paths[turn++ % COUNT_OF(paths)];
    snprintf(path, PATH_MAX, "%s/%s", folder, name);
    return path;
}

const char *write_scratch(const char *name, const char *text) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    expect(file, "cannot write %s", path);
    fputs(text, file);
    fclose(file);
    return path;
}

Buffer read_whole(const char *path) {
    FILE *file = fopen(path, "rb");
    expect(file, "cannot read %s", path);
    Buffer content = {0};
    char chunk[4096];
    do buffer_append(&content, chunk, fread(chunk, 1, sizeof chunk, file));
    while (!feof(file) && !ferror(file));
    fclose(file);
    return content;
}

Outcome run_shell(const char *format, ...) {
    static Buffer out, err;
    char command[8192], script[sizeof command + 256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    snprintf(script, sizeof script,
             "export ROOT=\"$PWD\" PATH=\"${MIXPLAN%%/*}:$PATH\"; cd \"${SCRATCH:?}\" && (%s\n) >.out 2>.err", command);
    int status = system(script);
    buffer_free(&out);
    buffer_free(&err);
    out = read_whole(scratch_path(".out"));
    err = read_whole(scratch_path(".err"));
    return (Outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), out.bytes, err.bytes};
}
