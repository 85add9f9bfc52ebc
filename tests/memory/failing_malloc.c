/* Preloaded into the program, it makes one allocation fail: the first at the Nth place that allocates, where N is
 * $FAIL_AT. A place is the nearest few callers inside the program, so that a loop or a whole GLPK call counts once.
 * It creates the file "failed" when it strikes. Needs glibc. */
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <link.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

enum { CALLERS = 3, MOST_FRAMES = 16, SLOTS = 1 << 16 };

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t nmemb, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *ptr, size_t size) __asm__("__libc_realloc");

static uintptr_t program_start, program_end;
static atomic_long places_left;
static atomic_bool seen[SLOTS];

/* The program comes first among the loaded objects. */
static int find_program(struct dl_phdr_info *object, size_t size, void *context) {
    (void)size, (void)context;
    program_start = object->dlpi_addr;
    for (const ElfW(Phdr) *part = object->dlpi_phdr; part < object->dlpi_phdr + object->dlpi_phnum; part++)
        if (part->p_type == PT_LOAD) program_end = program_start + part->p_vaddr + part->p_memsz;
    return 1;
}

__attribute__((constructor)) static void arm(void) {
    void *frame;
    backtrace(&frame, 1); /* its first call allocates */
    dl_iterate_phdr(find_program, NULL);
    const char *place = getenv("FAIL_AT");
    places_left = place ? strtol(place, NULL, 10) : 0;
    unsetenv("LD_PRELOAD"); /* spares the commands that the program runs */
}

static bool must_fail(void) {
    if (places_left <= 0) return false;
    void *frames[MOST_FRAMES];
    uint64_t place = 0;
    for (int count = backtrace(frames, MOST_FRAMES), callers = 0, i = 0; i < count && callers < CALLERS; i++) {
        uintptr_t address = (uintptr_t)frames[i];
        if (address < program_start || address >= program_end) continue;
        place = (place + address - program_start) * 0x9E3779B97F4A7C15;
        callers++;
    }
    if (!place || atomic_exchange(&seen[(place >> 32) % SLOTS], true) || --places_left) return false;
    close(creat("failed", 0666));
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size) { return must_fail() ? NULL : real_malloc(size); }
void *calloc(size_t nmemb, size_t size) { return must_fail() ? NULL : real_calloc(nmemb, size); }
void *realloc(void *ptr, size_t size) { return must_fail() ? NULL : real_realloc(ptr, size); }
