#include "dual/route.h"
#include "mesh/widen.h"
#include "metrics.h"

const char *const METRIC_NAMES[METRIC_KINDS] = {"exact", "exact-linear", "marching", "euclidean",
                                                "restricted"};

/* Each edge gets the integral of the density along it. Across a thin face those need not make a
 * triangle, and it is then widened. */
static bool scale_lengths(Mesh *mesh, const double *density)
{
    IndexList flat = {0};
    bool ok = true;
    for (Index h = 0; h < halfedge_count(mesh); h++)
        mesh->length[h] *= (density[mesh->tail[h]] + density[head(mesh, h)]) / 2;
    for (Index f = 0; ok && f < mesh->face_count; f++) {
        SortedSides sides = sort_sides(&mesh->length[3 * f]);
        mesh->cross[f] = 0;
        ok = triangle_slack(sides) > WIDENING_SLACK * sides.longest || LIST_PUSH(flat, f);
    }
    ok = ok && widen_faces(mesh, &flat, WIDENING_SLACK);
    for (Index f = 0; f < mesh->face_count; f++)
        mesh->cross[f] = twice_area(sort_sides(&mesh->length[3 * f]));
    free(flat.item);
    return ok;
}

/* Each fan between two breaks becomes a vertex of its own. */
static bool cut_open(Mesh *mesh, const bool *is_break)
{
    Index added = 0;
    for (Index h = 0; h < halfedge_count(mesh); h++) {
        mesh->twin[h] = is_break[h] ? NONE : mesh->twin[h];
        added += mesh->twin[h] == NONE;
    }
    if (!RESIZE(mesh->outgoing, mesh->vertex_count + added))
        return false;
    for (Index h = 0; h < halfedge_count(mesh); h++) {
        if (mesh->twin[h] != NONE)
            continue;
        for (Index g = h; g != NONE; g = turn_left(mesh, g))
            mesh->tail[g] = mesh->vertex_count;
        mesh->vertex_count++;
    }
    mesh_find_outgoing(mesh);
    return true;
}

static bool change_surface(Domain *domain, bool scales)
{
    const Surface *surface = domain->surface;
    Surface *changed = &domain->changed;
    *changed = *surface;
    changed->mesh = (Mesh){0};
    if (!mesh_reserve(&changed->mesh, surface->mesh.vertex_count, surface->mesh.face_count))
        return false;
    mesh_copy(&surface->mesh, domain->threads, &changed->mesh);
    changed->embedded &= !domain->is_break;
    domain->atlas = &domain->own_atlas;
    return (!scales || scale_lengths(&changed->mesh, domain->density)) &&
           (!domain->is_break || cut_open(&changed->mesh, domain->is_break)) &&
           atlas_build(changed, domain->threads, &domain->own_atlas);
}

/* Its edges are not those that the clean-up cut, so it cannot close such cuts. */
static bool build_delaunay(Domain *domain, const Surface *surface)
{
    RouteCounts counts = {0};
    if (domain->metric == METRIC_EXACT_LINEAR && domain->atlas->closes_cuts)
        return true;
    if (!triangulation_start(surface, domain->threads, &domain->delaunay) ||
        !dual_of_voronoi(&domain->delaunay, domain->threads, &counts))
        return false;
    domain->intrinsic = (Surface){.mesh = domain->delaunay.mesh, .defects = surface->defects};
    return domain->atlas->closes_cuts ||
           atlas_build(&domain->intrinsic, domain->threads, &domain->delaunay_atlas);
}

bool domain_build(Domain *domain)
{
    bool scales = domain->density && domain->metric != METRIC_EUCLIDEAN;
    bool changes = scales || domain->is_break;
    bool has_fields = domain->metric == METRIC_EXACT_LINEAR || domain->metric == METRIC_MARCHING;
    domain->atlas = domain->plain;
    return (!changes || change_surface(domain, scales)) &&
           (!has_fields || build_delaunay(domain, changes ? &domain->changed : domain->surface));
}

void domain_free(Domain *domain)
{
    triangulation_free(&domain->delaunay);
    atlas_free(&domain->own_atlas);
    atlas_free(&domain->delaunay_atlas);
    mesh_free(&domain->changed.mesh);
}

bool tile_domain(const Domain *domain, const Sources *sources, const double *weight, Tiling *tiling)
{
    switch (domain->metric) {
    case METRIC_EXACT:
        return tile_exactly(domain, sources, tiling);
    case METRIC_EUCLIDEAN:
        return tile_by_chords(domain, sources, weight, tiling);
    default:
        return tile_by_fields(domain, sources, weight, tiling);
    }
}
