#include "tools/sites.h"

#include "base/decimal.h"
#include "io/site_file.h"

const char *read_vertex_number(const char *text, Index *vertex)
{
    if (!is_digit(*text))
        return NULL;
    char *end;
    long long number = strtoll(text, &end, 10);
    *vertex = (Index)(number & INT32_MAX);
    return number <= INT32_MAX ? end : NULL;
}

bool is_vertex_list(const char *text)
{
    Index vertex;
    while ((text = read_vertex_number(text, &vertex)) != NULL && *text == ',')
        text++;
    return text && !*text;
}

bool blame_file(const char *path, Error *error)
{
    error->file = error->status == STATUS_INPUT ? path : NULL;
    return false;
}

static bool read_site_file(Job *job, const char *path, GivenSites *given, Error *error)
{
    Warnings warnings = {0};
    bool ok = read_sites(path, &warnings, given, error) || blame_file(path, error);
    for (int i = 0; i < warnings.count; i++)
        warn(&job->summary.warnings, "%s: %s", path, warnings.message[i]);
    return ok && job_finish(job, STAGE_PARSE);
}

bool gather_sites(Job *job, const Request *request, GivenSites *given, Error *error)
{
    if (!request->from)
        return read_site_file(job, request->side[SIDE_SITES], given, error);
    for (const char *text = request->from; *text; text += *text == ',') {
        GivenPoint point = {.kind = GIVEN_VERTEX};
        text = read_vertex_number(text, &point.number);
        if (!given_sites_add(given, point))
            return out_of_memory(error);
    }
    return true;
}

static void describe_surface(Job *job)
{
    job->summary.vertices = job->input.mesh.vertex_count;
    job->summary.faces = job->input.mesh.face_count;
    job->summary.added[ADDED_COPY] = job->input.vertices.added.count;
}

static void warn_of_loose_sites(const Sources *sources, Warnings *warnings)
{
    Index loose = 0;
    for (Index i = 0; i < sources->site.count; i++)
        loose += sources->site.item[i].loose != NONE;
    if (loose > 0)
        warn(warnings, "%d given %s in no face, so no way leads from there", loose,
             plural(loose, "vertex is", "vertices are"));
}

bool place_sites(Job *job, const Request *request, const GivenSites *given, Atlas *atlas,
                 Sources *sources, Error *error)
{
    int threads = job->settings.threads;
    describe_surface(job);
    if (!atlas_build(&job->input, threads, atlas))
        return out_of_memory(error);
    if (!place_sources(&job->input, atlas, given, threads, sources, &job->summary.warnings, error))
        return blame_file(request->side[SIDE_SITES], error);
    warn_of_loose_sites(sources, &job->summary.warnings);
    return true;
}
