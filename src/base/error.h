/* How every function here reports failure: a status, and a message for the user. */
#ifndef MIXPLAN_BASE_ERROR_H
#define MIXPLAN_BASE_ERROR_H

#include "mixplan.h"

typedef mixplan_status Status;
typedef mixplan_error Error;

#define PRINTF_LIKE(format_at) __attribute__((format(printf, (format_at), (format_at) + 1)))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Returns from the caller if the call fails. */
#define TRY(call)                                                                                                      \
    do {                                                                                                               \
        Status tried = (call);                                                                                         \
        if (tried != MIXPLAN_OK) return tried;                                                                         \
    } while (0)

/* Fills `error`, which may be NULL. Control characters and broken UTF-8 become '?', so a message can quote any input.
 */
void error_set(Error *error, Status status, const char *format, ...) PRINTF_LIKE(3);

/* Describes a failed system call by `errno`: "NAME: cannot ACTION: reason". */
void error_set_system(Error *error, const char *name, const char *action);

/* Each fills `error` and has the status as its value. They are macros so that static analysis sees that value. */
#define FAIL(error, status, ...) (error_set((error), (status), __VA_ARGS__), (status))
#define FAIL_MEMORY(error) FAIL(error, MIXPLAN_NO_MEMORY, "out of memory")
#define FAIL_SYSTEM(error, name, action) (error_set_system((error), (name), (action)), MIXPLAN_IO_ERROR)

#endif
