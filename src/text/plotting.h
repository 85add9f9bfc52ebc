/* The plotting library of the HTML pages. Only the program holds it, not libmixplan (see make/plotting.mk). */
#ifndef MIXPLAN_TEXT_PLOTTING_H
#define MIXPLAN_TEXT_PLOTTING_H

#include "base/embedded.h"
#include "text/escape.h"

/* Chart.js and then its licence, as far as the build found them. */
extern const EmbeddedFile embedded_plotting[];

/* Writes HTML for the place in a page's body where its plots begin: a script that defines `Chart`, with the licence
 * notice out of sight; or else a paragraph of class "no-plots" that says what to install. */
static inline void plotting_write(FILE *stream) {
    const EmbeddedFile *script = embedded_plotting;
    if (!script->name) {
        fputs("<p class=\"no-plots\">The plots need Chart.js, and this mixplan was built without it. Install it (on "
              "Debian and Ubuntu: <code>apt-get install libjs-chart.js</code>), run <code>make</code>, and write this "
              "page again.</p>\n",
              stream);
        return;
    }
    if (script[1].name) {
        fputs("<pre hidden id=\"chart-js-licence\">", stream);
        escape_html(stream, script[1].text);
        fputs("</pre>\n", stream);
    }
    fprintf(stream, "<script>\n%s\n</script>\n", script->text);
}

#endif
