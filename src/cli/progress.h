/* A progress bar on standard error: only on a terminal, and only once work has taken a while. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>

typedef struct {
    bool is_enabled, is_showing;
    double next_drawing;
} Progress;

Progress progress_start(bool quiet);

/* `units` names what is counted ("files"). */
void progress_update(Progress *progress, int done, int total, const char *units);

/* Takes the bar away, so that something else can be printed. The next update draws it again. */
void progress_clear(Progress *progress);

#endif
