/* The command line. One table describes the options, for both the parser and the help. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "pipeline.h"

#define VERSION "0.1.0"

typedef enum {
    COMMAND_MAIN,
    COMMAND_CHECK,
    COMMAND_INFO,
    COMMAND_KINDS,
} Command;

typedef struct {
    Command command;
    LIST(const char *) files;
    const char *output;
    const char *format;
    Settings settings;
    int shard, shards; /* no shards unless --shard is given */
    bool skip_existing, allow_improper;
    bool json, quiet, help, version;
} Options;

typedef struct Option Option;

struct Option {
    const char *name;  /* without its dashes */
    char letter;       /* or 0 */
    const char *value; /* its name in the help; NULL for a flag; in brackets if it is optional */
    unsigned commands; /* a bit for each that takes it */
    const char *help;
    bool (*set)(const Option *option, const char *value, Options *options, Error *error);
    size_t flag; /* the offset in Options of the bool that a flag sets */
};

extern const Option OPTIONS[];
extern const int OPTION_COUNT;

/* The main job's name is empty. */
extern const char *const COMMAND_NAMES[COMMAND_KINDS];

static inline bool takes_option(Command command, const Option *option)
{
    return option->commands >> command & 1;
}

/* The caller frees `files`, whatever the outcome. */
bool parse_options(int count, char **words, Options *options, Error *error);

/* The name that a mistyped word is nearest to, so far: offer each candidate in turn. */
typedef struct {
    const char *word;
    size_t length;
    const char *best; /* NULL while none is near */
    int distance;
} Guess;

void guess_from(Guess *guess, const char *name);

#endif
