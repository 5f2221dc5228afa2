#include "task.h"

#include <string.h>
#include <unistd.h>

#include "report.h"

/* The output is opened first, so that a wrong path costs no wait. In a batch it comes second, so
 * that a bad file leaves no empty folder. */
static bool convert(const Plan *plan, const Input *input, Job *job, Error *error)
{
    const char *path = input->output;
    if (plan->makes_folders &&
        !(job_load(job, input->path, error) && make_parent_folders(path, error)))
        return false;
    Output output;
    if (!output_open(path, plan->drafts, &output, error))
        return false;
    if ((plan->makes_folders || job_load(job, input->path, error)) && job_compute(job, error))
        return job_write(job, &output, error);
    return output_close(&output, false, error);
}

static bool attempt(const Plan *plan, const Input *input, Job *job, Error *error)
{
    if (input->trouble)
        return FAIL(error, STATUS_INPUT, "the folder cannot be searched: %s",
                    strerror(input->trouble));
    if (!input->output)
        return job_load(job, input->path, error) && job_compute(job, error);
    if (is_an_input(plan->inputs, input->output))
        return FAIL(error, STATUS_USAGE, "the output %s is an input, and is not written over",
                    input->output);
    return convert(plan, input, job, error);
}

void run_task(const Plan *plan, Settings settings, const Input *input, Task *task)
{
    *task = (Task){.input = input};
    task->skipped = plan->options->skip_existing && !is_stream(input->output) &&
                    !is_folder(input->output) && access(input->output, F_OK) == 0 &&
                    !is_an_input(plan->inputs, input->output);
    if (task->skipped)
        return;
    Job job = {.settings = settings};
    if (attempt(plan, input, &job, &task->error))
        task->error.status = STATUS_OK;
    task->summary = job.summary;
    job_free(&job);
}

static double seconds_of(const Summary *summary, Stage first, Stage last)
{
    double sum = 0;
    for (Stage stage = first; stage <= last; stage++)
        sum += summary->seconds[stage];
    return round(sum * 1e6) / 1e6;
}

static void print_seconds(Json *json, const Summary *summary)
{
    json_open(json, "seconds", '{');
    json_real(json, "read", seconds_of(summary, STAGE_PARSE, STAGE_MESH));
    json_real(json, "compute", seconds_of(summary, STAGE_DELAUNAY, STAGE_CHECK));
    for (Stage stage = 0; stage < STAGE_KINDS; stage++)
        json_real(json, STAGE_NAMES[stage], seconds_of(summary, stage, stage));
    json_close(json, '}');
}

static void print_json(const Task *task)
{
    const Summary *summary = &task->summary;
    bool ok = task->error.status == STATUS_OK;
    Json json = json_begin(task->input->path, ok ? NULL : &task->error);
    json_string(&json, "output", ok ? task->input->output : NULL);
    json_bool(&json, "skipped", task->skipped);
    json_integer(&json, "input_vertices", summary->input_vertices);
    json_integer(&json, "input_faces", summary->input_faces);
    json_integer(&json, "vertices", summary->vertices);
    json_integer(&json, "faces", summary->faces);
    json_open(&json, "added", '{');
    for (int kind = 0; kind < ADDED_KINDS; kind++)
        json_integer(&json, ADDED_KIND_NAMES[kind], summary->added[kind]);
    json_close(&json, '}');
    if (summary->faces > 0)
        json_bool(&json, "proper", summary->proper);
    else
        json_string(&json, "proper", NULL);
    json_integer(&json, "windows", summary->route.windows);
    json_integer(&json, "fallback_faces", summary->route.fallback_faces);
    json_warnings(&json, &summary->warnings);
    print_seconds(&json, summary);
    json_end();
}

void report_task(const Options *options, const Task *task)
{
    if (!options->quiet)
        report_warnings(task->input->path, &task->summary.warnings);
    if (task->error.status != STATUS_OK)
        report_error(task->input->path, &task->error);
    if (options->json)
        print_json(task);
}

void print_summary(const Task *task)
{
    static const char *const nouns[ADDED_KINDS][2] = {{"site", "sites"},
                                                      {"copy", "copies"},
                                                      {"boundary vertex", "boundary vertices"},
                                                      {"Steiner vertex", "Steiner vertices"}};
    const Summary *summary = &task->summary;
    print_escaped(stderr, task->input->path);
    if (task->skipped) {
        fputs(": skipped, since its output exists\n", stderr);
        return;
    }
    fprintf(stderr, ": %d vertices, %d %s\n", summary->input_vertices, summary->input_faces,
            plural(summary->input_faces, "face", "faces"));
    print_escaped(stderr, task->input->output ? task->input->output : "result (not written)");
    fprintf(stderr, ": %d vertices, %d %s, Delaunay %s", summary->vertices, summary->faces,
            plural(summary->faces, "face", "faces"),
            summary->proper ? "and proper" : "but not proper");
    for (int kind = 0; kind < ADDED_KINDS; kind++)
        if (summary->added[kind] > 0)
            fprintf(stderr, ", %d %s added", summary->added[kind],
                    nouns[kind][summary->added[kind] > 1]);
    fprintf(stderr, "\n%.3f s: read %.3f, compute %.3f, write %.3f\n",
            seconds_of(summary, STAGE_PARSE, STAGE_WRITE),
            seconds_of(summary, STAGE_PARSE, STAGE_MESH),
            seconds_of(summary, STAGE_DELAUNAY, STAGE_CHECK), summary->seconds[STAGE_WRITE]);
}
