/* idt distance */
#include "base/limits.h"
#include "distance/contours.h"
#include "distance/matrix.h"
#include "picture.h"
#include "picture/palette.h"
#include "tools/sites.h"

enum { USUAL_LEVELS = 20, FACES_A_REPORT = 4096 };

typedef struct {
    Job *job;
    const Request *request;
    const Order *order;
    Atlas atlas;
    Sources sources;
    Survey survey;
    Field field;
    Index faces_done;
    Array values;     /* at the input's vertices */
    double *distance; /* those values */
    Levels levels;
    Contours contours;
} Work;

static bool set_up(Work *work, Error *error)
{
    Job *job = work->job;
    GivenSites given = {0};
    bool ok = gather_sites(job, work->request, &given, error) &&
              place_sites(job, work->request, &given, &work->atlas, &work->sources, error) &&
              (!work->request->marches || job_make_delaunay(job) || out_of_memory(error));
    given_sites_free(&given);
    work->survey =
        (Survey){&job->input, &work->atlas, work->request->marches ? &job->result.mesh : NULL,
                 &work->sources, work->request->radius};
    work->field.survey = &work->survey;
    return ok;
}

static void summarise_sources(const Work *work, Figures *figures)
{
    Index count = work->sources.site.count;
    note_figure(figures, "sources", count);
    note_figure(figures, "largest_move", work->sources.largest_move);
    remark(figures, "%d %s", count, plural(count, "source", "sources"));
    if (work->sources.largest_move > 0)
        remark(figures, ", moved to the surface by at most %.3g", work->sources.largest_move);
    remark(figures, "\n");
}

static void summarise_field(const Work *work, Figures *figures)
{
    Index reached = 0;
    double most = 0;
    for (Index v = 0; v < work->values.rows; v++) {
        reached += !isinf(work->distance[v]);
        most = isinf(work->distance[v]) ? most : larger(most, work->distance[v]);
    }
    note_figure(figures, "reached", reached);
    note_figure(figures, "max_distance", most);
    note_figure(figures, "windows", (double)work->field.wave.window_count);
    remark(figures, "%s distances to %d of %d vertices, the largest %.10g\n",
           work->request->marches ? "marched" : "exact", reached, work->values.rows, most);
}

static bool count_face(void *context, Field *field, Index face)
{
    (void)field;
    (void)face;
    Work *work = context;
    if (++work->faces_done % FACES_A_REPORT == 0)
        tell_progress(work->job->settings.observer, work->faces_done, work->atlas.mesh->face_count,
                      "faces");
    return true;
}

static bool find_field(Work *work, Error *error)
{
    Job *job = work->job;
    Index count = input_vertex_count(&job->input.vertices);
    if (!NEW(work->distance, count) ||
        !field_run(&work->field, NONE, work->request->marches ? NULL : count_face, work))
        return out_of_memory(error);
    work->values = (Array){work->distance, count, 0};
    work->levels.top = field_at_vertices(&work->field, work->distance);
    summarise_field(work, &job->summary.figures);
    return job_finish(job, STAGE_SOLVE) &&
           (work->request->marches || check_field(&work->field, error)) &&
           job_finish(job, STAGE_CHECK);
}

static bool write_coloured_mesh(const Work *work, Colour *colour, Index *corner, Error *error)
{
    const Mesh *mesh = work->atlas.mesh;
    for (Index v = 0; v < work->values.rows; v++)
        colour[v] =
            isinf(work->distance[v]) ? NO_VALUE : ramp_colour(work->distance[v] / work->levels.top);
    for (Index h = 0; h < halfedge_count(mesh); h++)
        corner[h] = work->atlas.link[h].point;
    const Column columns[] = {{"red", COLUMN_BYTE, &colour->red, sizeof *colour},
                              {"green", COLUMN_BYTE, &colour->green, sizeof *colour},
                              {"blue", COLUMN_BYTE, &colour->blue, sizeof *colour},
                              {"distance", COLUMN_REAL, work->distance, sizeof(double)}};
    Triangles triangles = {"geodesic distance",
                           work->job->input.vertices.position.item,
                           work->values.rows,
                           corner,
                           mesh->face_count,
                           .vertex_column = columns,
                           .vertex_column_count = COUNT_OF(columns)};
    return write_triangles(&triangles, FILE_PLY, work->job->settings.threads,
                           work->order->output[PRODUCT_RESULT], error);
}

static bool write_field(const Work *work, Error *error)
{
    FileType type = work->order->type[PRODUCT_RESULT];
    if (type != FILE_PLY)
        return write_array(&work->values, type, work->job->settings.threads,
                           work->order->output[PRODUCT_RESULT], error);
    Colour *colour;
    Index *corner = NULL;
    bool ok = ((NEW(colour, work->values.rows) && NEW(corner, halfedge_count(work->atlas.mesh))) ||
               out_of_memory(error)) &&
              write_coloured_mesh(work, colour, corner, error);
    free(colour);
    free(corner);
    return ok;
}

static bool choose_levels(Work *work, Error *error)
{
    const Request *request = work->request;
    Levels *levels = &work->levels;
    double count = request->levels > 0 ? request->levels : USUAL_LEVELS;
    levels->spacing = request->spacing > 0 ? request->spacing : levels->top / (count + 1);
    if (request->spacing > 0)
        count = floor(levels->top / request->spacing);
    if (count > MAX_LEVELS)
        return FAIL(error, STATUS_INPUT, "--spacing %g would give more than %d levels up to %g",
                    request->spacing, MAX_LEVELS, levels->top);
    levels->count = levels->top > 0 ? (Index)count : 0;
    if (levels->count == 0)
        warn(&work->job->summary.warnings, "there are no contours: no vertex is further than %g",
             levels->top);
    Figures *figures = &work->job->summary.figures;
    note_figure(figures, "levels", levels->count);
    note_figure(figures, "spacing", levels->spacing);
    remark(figures, "%d %s, at the multiples of %.10g\n", levels->count,
           plural(levels->count, "level", "levels"), levels->spacing);
    return true;
}

static bool write_contours(const Work *work, Error *error)
{
    Polylines lines = {0};
    bool ok = (join_segments(&work->contours.segment, &lines) || out_of_memory(error)) &&
              write_polylines(&lines, "lines of equal geodesic distance, the nearest first",
                              work->order->type[PRODUCT_CONTOURS], work->job->settings.threads,
                              work->order->output[PRODUCT_CONTOURS], error);
    polylines_free(&lines);
    return ok;
}

static bool write_picture(const Work *work, Error *error)
{
    const Contours *contours = &work->contours;
    Sketch sketch = {0};
    bool ok = sketch_sources(&work->job->input, &work->sources, &sketch);
    for (Index i = 0; ok && i < contours->band.count; i++) {
        Index band = contours->band.item[i];
        ok = sketch_triangle(&sketch, &contours->corner.item[3 * i],
                             band == NONE ? NO_VALUE
                                          : ramp_colour((double)band / work->levels.count));
    }
    for (Index i = 0; ok && i < contours->segment.count; i++)
        ok = sketch_line(&sketch, contours->segment.item[i].end);
    ok = (ok || out_of_memory(error)) &&
         write_sketch(work->job, &sketch, work->order->output[PRODUCT_PICTURE], error);
    sketch_free(&sketch);
    return ok;
}

/* The levels depend on the largest distance, so they take a second run. */
static bool draw_field(Work *work, Error *error)
{
    Output *const *output = work->order->output;
    work->contours.has_bands = output[PRODUCT_PICTURE] != NULL;
    return choose_levels(work, error) &&
           (trace_contours(&work->field, work->levels, &work->contours) || out_of_memory(error)) &&
           job_finish(work->job, STAGE_SOLVE) &&
           (!output[PRODUCT_CONTOURS] || write_contours(work, error)) &&
           (!output[PRODUCT_PICTURE] || write_picture(work, error)) &&
           job_finish(work->job, STAGE_WRITE);
}

static bool write_sparse(const Work *work, Error *error)
{
    const Settings *settings = &work->job->settings;
    Sparse matrix = {0};
    bool ok =
        (sparse_distances(&work->survey, settings->threads, settings->observer, &matrix) ||
         out_of_memory(error)) &&
        job_finish(work->job, STAGE_SOLVE) &&
        write_matrix_market(
            &matrix, "geodesic distances between sources; a pair that is missing is out of reach",
            settings->threads, work->order->output[PRODUCT_MATRIX], error);
    free(matrix.entry.item);
    return ok;
}

static bool write_dense(const Work *work, Error *error)
{
    const Settings *settings = &work->job->settings;
    Index size = work->sources.site.count;
    if (size > MAX_DENSE_SITES)
        return FAIL(error, STATUS_INPUT,
                    "a full matrix takes at most %d sources; use .mtx and --radius",
                    MAX_DENSE_SITES);
    double *matrix;
    bool ok = ((NEW(matrix, (int64_t)size * size) &&
                dense_distances(&work->survey, settings->threads, settings->observer, matrix)) ||
               out_of_memory(error)) &&
              job_finish(work->job, STAGE_SOLVE) &&
              write_array(&(Array){matrix, size, size}, work->order->type[PRODUCT_MATRIX],
                          settings->threads, work->order->output[PRODUCT_MATRIX], error);
    free(matrix);
    return ok;
}

static bool make_products(Work *work, Error *error)
{
    Output *const *output = work->order->output;
    bool draws = output[PRODUCT_CONTOURS] || output[PRODUCT_PICTURE];
    bool needs_field = output[PRODUCT_RESULT] || draws || !output[PRODUCT_MATRIX];
    bool is_sparse = work->order->type[PRODUCT_MATRIX] == FILE_MTX;
    summarise_sources(work, &work->job->summary.figures);
    return (!needs_field || find_field(work, error)) &&
           (!output[PRODUCT_RESULT] ||
            (write_field(work, error) && job_finish(work->job, STAGE_WRITE))) &&
           (!draws || draw_field(work, error)) &&
           (!output[PRODUCT_MATRIX] || (is_sparse ? write_sparse : write_dense)(work, error));
}

static bool run(Job *job, const Request *request, const Order *order, Error *error)
{
    Work work = {.job = job, .request = request, .order = order};
    bool ok = set_up(&work, error) && make_products(&work, error);
    contours_free(&work.contours);
    free(work.distance);
    field_free(&work.field);
    sources_free(&work.sources);
    atlas_free(&work.atlas);
    return ok;
}

const Tool DISTANCE_TOOL = {
    {
        [PRODUCT_RESULT] = {1 << FILE_TXT | 1 << FILE_TSV | 1 << FILE_NPY | 1 << FILE_PLY, FILE_TXT,
                            false},
        [PRODUCT_MATRIX] = {1 << FILE_MTX | 1 << FILE_TSV | 1 << FILE_NPY, FILE_TSV, false},
        [PRODUCT_CONTOURS] = {CURVE_TYPES, FILE_OBJ, true},
        [PRODUCT_PICTURE] = {1 << FILE_PNG, FILE_PNG, true},
    },
    .run = run,
};
