/* Sample, relax, take the dual; and while that is improper, add sites and take it again. */
#include "geodesic/nearest.h"
#include "graph.h"
#include "mend.h"

enum {
    MAX_ROUNDS = 32,
    /* Relaxing draws sites away from the thin places that need them, so later rounds do without. */
    RELAXED_ROUNDS = 8,
    ROUND_ITERATIONS = 2,
};

typedef struct {
    const Recipe *recipe;
    Ground ground;
    Layout layout;
    Dual dual;
    Census census;
    IndexList seen;
    LIST(bool) is_served; /* each vertex: a site was added beside it in this round */
} Work;

/* On the edge's Voronoi edge, or on its curve. A diagonal of a polygon has neither, and its clash
 * is left to the rounds that follow. */
static bool add_site(Work *work, Index h)
{
    const Mesh *mesh = &work->dual.surface.mesh;
    Origin origin = work->dual.origin.item[h];
    bool *is_served = work->is_served.item;
    if (is_served[mesh->tail[h]] || is_served[head(mesh, h)] ||
        (origin.span == NONE && origin.place.face == NONE))
        return true;
    is_served[mesh->tail[h]] = is_served[head(mesh, h)] = true;
    if (origin.span == NONE)
        return LIST_PUSH(work->layout.free_site, snapped(origin.place));
    work->layout.curves.span.item[origin.span].segments++;
    return true;
}

static bool add_sites(Work *work)
{
    const Mesh *mesh = &work->dual.surface.mesh;
    const IndexList *clashing = &work->census.clashing;
    bool ok = LIST_ZEROED(work->seen, mesh->vertex_count) &&
              LIST_ZEROED(work->is_served, mesh->vertex_count);
    for (Index i = 0; ok && i < clashing->count; i++) {
        Clash clash = find_clash(mesh, clashing->item[i], work->seen.item);
        ok = add_site(work, edge_to_cure(&work->dual, clash));
    }
    return ok && place_stations(&work->layout.curves, &work->layout.stations);
}

/* Leaves the dual that had the fewest clashing vertices, and their number. */
static bool seek_closed_balls(Work *work, Dual *best, Index *clashes, Labour *labour)
{
    const Recipe *recipe = work->recipe;
    Layout *layout = &work->layout;
    for (int round = 0;; round++) {
        Index sites = layout_vertex_count(layout);
        Index on_curves = layout->stations.position.count;
        if (!take_dual(layout, &work->dual) ||
            !take_census(&work->dual.surface.mesh, recipe->threads, &work->census) ||
            !add_sites(work))
            return false;
        if (work->census.clashing.count < *clashes) {
            Dual worse = *best;
            *best = work->dual;
            work->dual = worse;
            *clashes = work->census.clashing.count;
            labour->rounds = round;
            labour->on_curves = on_curves;
        }
        if (layout_vertex_count(layout) == sites || round == MAX_ROUNDS ||
            layout_vertex_count(layout) > recipe->max_vertices)
            return true;
        tell_progress(recipe->observer, round, MAX_ROUNDS, "rounds of repair");
        int iterations = round < RELAXED_ROUNDS ? ROUND_ITERATIONS : 0;
        if (!relax(layout, index_min(iterations, recipe->iterations), (Observer){0}))
            return false;
    }
}

bool remesh(const Surface *surface, const Recipe *recipe, Dual *dual, Labour *labour)
{
    Work work = {.recipe = recipe};
    Index clashes = INT32_MAX;
    bool ok = ground_build(surface, recipe, &work.ground) &&
              layout_start(&work.ground, recipe, &work.layout);
    *labour = (Labour){.corners = work.layout.curves.corner.count,
                       .first_sites = layout_vertex_count(&work.layout)};
    ok = ok && relax(&work.layout, recipe->iterations, recipe->observer) &&
         seek_closed_balls(&work, dual, &clashes, labour);
    ok = ok && (clashes == 0 || mend_clashes(work.ground.surface, dual, labour)) &&
         (!work.ground.has_drifted || return_to_input(surface, &dual->surface));
    layout_free(&work.layout);
    ground_free(&work.ground);
    dual_free(&work.dual);
    free(work.census.clashing.item);
    free(work.seen.item);
    free(work.is_served.item);
    return ok;
}
