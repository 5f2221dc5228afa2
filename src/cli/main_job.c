/* idt MESH... [-o OUT] */
#include "commands.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "progress.h"
#include "report.h"
#include "task.h"

static bool plan_folder(const Options *options, Inputs *inputs, Error *error)
{
    const char *folder = options->output;
    bool looks_like_a_file = strcasecmp(extension_of(folder), ".idt") == 0;
    if (!is_folder(folder) && (is_stream(folder) || access(folder, F_OK) == 0 || looks_like_a_file))
        return FAIL(error, STATUS_USAGE,
                    "for several meshes or a folder, -o takes a folder, not %s", folder);
    char *inside = formatted("%s/", folder);
    bool ok = ((inside && name_outputs(inputs, folder, FORMAT_NAMES[FORMAT_IDT])) ||
               out_of_memory(error)) &&
              make_parent_folders(inside, error);
    free(inside);
    return ok;
}

static bool plan_file(const Options *options, Inputs *inputs, Error *error)
{
    const char *path = options->output;
    const char *extension = extension_of(path);
    if (options->json && is_standard_output(path))
        return FAIL(error, STATUS_USAGE, "--json and the result cannot both go to standard output");
    if (*extension && strcasecmp(extension, ".idt") != 0 && !options->format && !is_stream(path) &&
        !is_an_input(inputs, path))
        return FAIL(error, STATUS_USAGE,
                    "cannot write the type '%s'; name the output NAME.idt, or give --format idt",
                    extension);
    inputs->input.item[0].output = formatted("%s", path);
    return inputs->input.item[0].output || out_of_memory(error);
}

static void show_stage(void *progress, Stage finished)
{
    if (finished < STAGE_WRITE)
        progress_update(progress, (int)finished + 1, STAGE_KINDS, "stages");
}

static Status run_single(const Plan *plan)
{
    const Options *options = plan->options;
    Progress progress = progress_start(options->quiet);
    Settings settings = options->settings;
    settings.on_stage = show_stage;
    settings.observer = &progress;
    Task task;
    run_task(plan, settings, plan->inputs->input.item, &task);
    progress_clear(&progress);
    report_task(options, &task);
    if (task.error.status == STATUS_OK && !options->quiet && !options->json)
        print_summary(&task);
    return task.error.status;
}

static Status run_inputs(const Options *options, Inputs *inputs, Drafts *drafts)
{
    Error error;
    if (!find_inputs(options, inputs, &error))
        return report_error(NULL, &error);
    const char *output = options->output;
    bool is_batch = inputs->has_folder || inputs->input.count > 1 || options->shards > 0;
    bool to_folder = output && (is_batch || is_folder(output) || output[strlen(output) - 1] == '/');
    if (output && !(to_folder ? plan_folder : plan_file)(options, inputs, &error))
        return report_error(NULL, &error);
    Plan plan = {options, inputs, drafts, to_folder};
    return is_batch ? run_batch(&plan) : run_single(&plan);
}

Status run_main_job(const Options *options, Drafts *drafts)
{
    if (options->files.count == 0)
        return fail_usage(COMMAND_MAIN, "no mesh is given");
    if (options->skip_existing && !options->output)
        return fail_usage(COMMAND_MAIN, "--skip-existing needs -o");
    Inputs inputs = {0};
    Status status = run_inputs(options, &inputs, drafts);
    inputs_free(&inputs);
    return status;
}
