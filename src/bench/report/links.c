#include "bench/report/links.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static void append_encoded(Buffer *address, const char *path) {
    for (const unsigned char *at = (const unsigned char *)path; *at; at++)
        if (isalnum(*at) || strchr("/-._", *at))
            buffer_append(address, at, 1);
        else
            buffer_printf(address, "%%%02X", *at);
}

Status link_to_folder(const char *page, const char *folder, Buffer *address, Error *error) {
    char given[PATH_MAX] = ".", from[PATH_MAX], to[PATH_MAX];
    const char *slash = page ? strrchr(page, '/') : NULL;
    if (slash) snprintf(given, sizeof given, "%.*s", (int)(slash + 1 - page), page);
    if (!realpath(given, from)) return FAIL_SYSTEM(error, given, "write");
    if (!realpath(folder, to)) return FAIL_SYSTEM(error, folder, "read");
    const char *up = from, *down = to; /* each at the "/" before its next folder */
    for (size_t length; *up && (length = 1 + strcspn(up + 1, "/")) == 1 + strcspn(down + !!*down, "/") &&
                        !strncmp(up, down, length);) {
        up += length;
        down += length;
    }
    buffer_printf(address, ".");
    for (; *up; up++)
        if (*up == '/' && up[1]) buffer_printf(address, "/..");
    append_encoded(address, down);
    return address->failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

bool link_find_plan(const char *folder, const Row *row, KeptRun *kept, Buffer *path) {
    *kept = (KeptRun){folder, row->text[COLUMN_SOLVER], row->text[COLUMN_CASE]};
    if (row_solved(row)) return plan_store_find(kept, KEPT_PLAN, path);
    return !strcmp(row->text[COLUMN_STATUS], "illegal") && plan_store_find(kept, KEPT_ILLEGAL_PLAN, path);
}

void link_to_run(const char *folder, const Row *row, Buffer *address) {
    Buffer plan = {0}, page = {0};
    KeptRun kept;
    address->size = 0;
    buffer_append(address, "", 0);
    if (link_find_plan(folder, row, &kept, &plan))
        append_encoded(address, (plan_store_find(&kept, KEPT_PAGE, &page) ? page : plan).bytes + strlen(folder));
    address->failed |= plan.failed || page.failed;
    buffer_free(&plan);
    buffer_free(&page);
}
