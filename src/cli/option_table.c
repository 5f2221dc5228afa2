#include "options.h"

#include <stdio.h>
#include <string.h>

#include "base/decimal.h"
#include "base/limits.h"

const char *const COMMAND_NAMES[COMMAND_KINDS] = {"", "check", "info"};

static bool pick(const Option *option, const char *value, const char *const *names, int count,
                 int *choice, Error *error)
{
    char list[MESSAGE_SIZE / 2] = "";
    for (*choice = 0; *choice < count; ++*choice) {
        if (strcmp(value, names[*choice]) == 0)
            return true;
        const char *separator = *choice == 0 ? "" : *choice + 1 < count ? ", " : " or ";
        snprintf(list + strlen(list), sizeof list - strlen(list), "%s%s", separator,
                 names[*choice]);
    }
    return FAIL(error, STATUS_USAGE, "--%s takes %s, not '%s'", option->name, list, value);
}

/* An argument, with the padding that the number parsers read into. Too long a one is empty. */
typedef struct {
    char text[64 + DECIMAL_PADDING];
} Padded;

static Padded padded(const char *value)
{
    Padded copy = {{0}};
    if (strlen(value) < sizeof copy.text - DECIMAL_PADDING)
        memcpy(copy.text, value, strlen(value));
    return copy;
}

static bool set_output(const Option *option, const char *value, Options *options, Error *error)
{
    options->output = value;
    return *value || FAIL(error, STATUS_USAGE, "--%s needs a name", option->name);
}

static bool set_format(const Option *option, const char *value, Options *options, Error *error)
{
    int choice;
    options->format = value;
    return pick(option, value, &FORMAT_NAMES[FORMAT_IDT], 1, &choice, error);
}

static bool set_method(const Option *option, const char *value, Options *options, Error *error)
{
    int choice;
    bool ok = pick(option, value, METHOD_NAMES, METHOD_KINDS, &choice, error);
    options->settings.method = (Method)choice;
    return ok;
}

static bool set_repair(const Option *option, const char *value, Options *options, Error *error)
{
    int choice;
    bool ok = pick(option, value, REPAIR_NAMES, REPAIR_KINDS, &choice, error);
    options->settings.repair = (Repair)choice;
    return ok;
}

/* False unless all of the text is a finite number. */
static bool read_real(const char *text, double *value)
{
    Padded number = padded(text);
    const char *end = parse_double(number.text, '.', value);
    return end && !*end && isfinite(*value);
}

/* Larger counts than the limit are taken as the limit. */
static bool read_count(const Option *option, const char *value, int limit, int *count, Error *error)
{
    Padded number = padded(value);
    int64_t given;
    const char *end = parse_integer(number.text, &given);
    if (!end || *end || given < 1)
        return FAIL(error, STATUS_USAGE, "--%s takes a whole number from 1, not '%s'", option->name,
                    value);
    *count = given < limit ? (int)given : limit;
    return true;
}

static bool set_boundary(const Option *option, const char *value, Options *options, Error *error)
{
    static const char *const names[] = {"keep", "split"};
    int choice;
    bool ok = pick(option, value, names, COUNT_OF(names), &choice, error);
    options->settings.goal.split_boundary = choice == 1;
    return ok;
}

static bool set_min_angle(const Option *option, const char *value, Options *options, Error *error)
{
    double *angle = &options->settings.goal.min_angle;
    return (read_real(value, angle) && *angle >= 0 && *angle <= MAX_MIN_ANGLE) ||
           FAIL(error, STATUS_USAGE, "--%s takes degrees from 0 to %d, not '%s'", option->name,
                MAX_MIN_ANGLE, value);
}

static bool set_budget(const Option *option, const char *value, Options *options, Error *error)
{
    return read_count(option, value, MAX_VERTICES, &options->settings.goal.max_vertices, error);
}

static bool set_weld(const Option *option, const char *value, Options *options, Error *error)
{
    double tolerance;
    if (!read_real(value ? value : "0", &tolerance) || tolerance < 0)
        return FAIL(error, STATUS_USAGE, "--%s takes a distance of 0 or more, not '%s'",
                    option->name, value);
    options->settings.surface.weld = true;
    options->settings.surface.weld_tolerance = fabs(tolerance);
    return true;
}

static bool set_threads(const Option *option, const char *value, Options *options, Error *error)
{
    return read_count(option, value, MAX_THREADS, &options->settings.threads, error);
}

static bool set_shard(const Option *option, const char *value, Options *options, Error *error)
{
    Padded numbers = padded(value);
    int64_t shard;
    int64_t shards = 0;
    const char *end = parse_integer(numbers.text, &shard);
    end = end && *end == '/' ? parse_integer(end + 1, &shards) : NULL;
    if (!end || *end || shard < 0 || shard >= shards || shards > INT32_MAX)
        return FAIL(error, STATUS_USAGE, "--%s takes I/N, with I from 0 to N-1, not '%s'",
                    option->name, value);
    options->shard = (int)shard;
    options->shards = (int)shards;
    return true;
}

enum {
    MAIN = 1 << COMMAND_MAIN,
    CHECK = 1 << COMMAND_CHECK,
    INFO = 1 << COMMAND_INFO,
    ALL = (1 << COMMAND_KINDS) - 1,
};

#define FLAG(member) NULL, offsetof(Options, member)

const Option OPTIONS[] = {
    {"output", 'o', "OUT", MAIN,
     "the .idt file to write, or - for standard output;\na folder for several meshes", set_output,
     0},
    {"format", 0, "idt", MAIN, "the type of the output, whatever its name", set_format, 0},
    {"method", 0, "METHOD", MAIN,
     "voronoi (default): the dual of the geodesic Voronoi\ndiagram; flip: edge flipping",
     set_method, 0},
    {"repair", 0, "REPAIR", MAIN,
     "where sites go to end loops and double edges:\nuniform (default), safe (close to a vertex), "
     "or none",
     set_repair, 0},
    {"boundary", 0, "MODE", MAIN,
     "keep (default) the boundary edges, or split them\nuntil no weight at all is negative",
     set_boundary, 0},
    {"min-angle", 0, "DEG", MAIN,
     "add vertices until no angle is smaller, up to 30;\nsharp corners of the input may force a "
     "few",
     set_min_angle, 0},
    {"max-vertices", 0, "N", MAIN,
     "where refinement stops, with a warning (default: the\ninput's, 10 more a face, and 250000)",
     set_budget, 0},
    {"weld", 0, "[=TOL]", MAIN | INFO, "merge vertices at equal positions, or within TOL", set_weld,
     0},
    {"strict", 0, NULL, MAIN, "refuse a mesh that needs any clean-up", FLAG(settings.strict)},
    {"skip-existing", 0, NULL, MAIN, "skip meshes whose output is there already",
     FLAG(skip_existing)},
    {"shard", 0, "I/N", MAIN, "do only the I-th of N parts of a batch, from 0", set_shard, 0},
    {"allow-improper", 0, NULL, CHECK, "let loops and double edges pass", FLAG(allow_improper)},
    {"threads", 0, "N", ALL, "threads to use (default: all cores)", set_threads, 0},
    {"json", 0, NULL, ALL, "print one JSON object a file to standard output", FLAG(json)},
    {"quiet", 'q', NULL, ALL, "no summary, warnings or progress: errors only", FLAG(quiet)},
    {"help", 'h', NULL, ALL, "print this help", FLAG(help)},
    {"version", 0, NULL, ALL, "print the version", FLAG(version)},
};

const int OPTION_COUNT = COUNT_OF(OPTIONS);
