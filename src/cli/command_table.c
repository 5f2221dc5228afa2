/* The commands, and what each needs of its options as a whole. */
#include <string.h>

#include "inputs.h"
#include "tools/sites.h"

static bool complete_distance(Options *options, Error *error)
{
    const Request *request = &options->request;
    bool draws = options->path[PRODUCT_CONTOURS] || options->path[PRODUCT_PICTURE];
    if (!request->from == !request->side[SIDE_SITES])
        return FAIL(error, STATUS_USAGE, "give the sources by either --from or --sources");
    if (request->levels > 0 && request->spacing > 0)
        return FAIL(error, STATUS_USAGE, "give either --levels or --spacing");
    if ((request->levels > 0 || request->spacing > 0) && !draws)
        return FAIL(error, STATUS_USAGE, "--%s needs --contours or --picture",
                    request->levels > 0 ? "levels" : "spacing");
    bool has_one_mesh = options->files.count == 1 && !is_folder(options->files.item[0]);
    if (has_one_mesh && !writes_files(options) && !options->json && !options->skip_existing)
        options->path[PRODUCT_RESULT] = "-";
    return true;
}

static bool complete_path(Options *options, Error *error)
{
    if (options->files.count != 3 || is_folder(options->files.item[0]))
        return FAIL(error, STATUS_USAGE, "give one mesh and two of its vertices");
    for (int i = 0; i < 2; i++) {
        const char *word = options->files.item[i + 1];
        const char *end = read_vertex_number(word, &options->request.ends[i]);
        if (!end || *end)
            return FAIL(error, STATUS_USAGE, "a vertex is a whole number from 0, not '%s'", word);
    }
    options->files.count = 1;
    return true;
}

const CommandTraits COMMANDS[COMMAND_KINDS] = {
    [COMMAND_MAIN] = {"", &MAIN_TOOL, NULL},
    [COMMAND_CHECK] = {"check", NULL, NULL},
    [COMMAND_INFO] = {"info", NULL, NULL},
    [COMMAND_DISTANCE] = {"distance", &DISTANCE_TOOL, complete_distance},
    [COMMAND_PATH] = {"path", &PATH_TOOL, complete_path},
};
