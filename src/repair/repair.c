#include "repair/repair.h"

#include "base/heap.h"
#include "dual/flip.h"
#include "dual/insert.h"
#include "mesh/delaunay.h"
#include "safe.h"
#include "uniform.h"

const char *const REPAIR_NAMES[REPAIR_KINDS] = {"uniform", "safe", "none"};

enum {
    /* A uniform site is one generation after the sites that it parts. Each halves a length, so
     * this many reach across the thinnest faces; safe sites take over from there. */
    UNIFORM_GENERATIONS = 48,
    /* Theorem 11 promises O(n) sites. The budget keeps rounding from breaking that promise. */
    SITES_A_FACE = 16,
    SPARE_SITES = 4096,
};

typedef struct {
    SafeCircle circle; /* that it is on, or the centre of; epsilon is 0 until there is one */
    int generation;
} Lineage;

typedef struct {
    Triangulation *triangulation;
    Repair repair;
    Census *census; /* whose list grows to hold all vertices that may have a clash */
    Heap waiting;   /* those that had one, by its length */
    IndexList seen; /* for find_clash() */
    LIST(Lineage) lineage;
    int64_t moves_left;
} Mending;

static bool are_neighbours(const Mesh *mesh, Index a, Index b)
{
    FOR_STAR (h, mesh, a)
        if (head(mesh, h) == b || apex(mesh, h) == b)
            return true;
    return false;
}

/* Where four sites are cocircular, the other diagonal is as good and may cost no site. */
static bool flip_tie(Triangulation *triangulation, Index h)
{
    const Mesh *mesh = &triangulation->mesh;
    if (!is_cocircular(mesh, h))
        return false;
    Index c = apex(mesh, h);
    Index d = apex(mesh, mesh->twin[h]);
    return c != d && !are_neighbours(mesh, c, d) && flip_edge(triangulation, h);
}

/* A tie is one only within a tolerance, so a flipped one and those round it may be just past it. */
static bool settle_tie(Triangulation *triangulation, Index h)
{
    Index twin = triangulation->mesh.twin[h];
    IndexList suspects = {0};
    bool ok = LIST_PUSH(suspects, next(h)) && LIST_PUSH(suspects, previous(h)) &&
              LIST_PUSH(suspects, next(twin)) && LIST_PUSH(suspects, previous(twin)) &&
              LIST_PUSH(suspects, h) && flip_suspects(triangulation, &suspects);
    free(suspects.item);
    return ok;
}

static SafeCircle circle_of(Mending *mending, Index vertex)
{
    SafeCircle *circle = &mending->lineage.item[vertex].circle;
    if (circle->epsilon == 0)
        *circle = (SafeCircle){vertex, safe_radius(mending->triangulation, vertex)};
    return *circle;
}

static Index centre_of(const Mending *mending, Index vertex)
{
    SafeCircle circle = mending->lineage.item[vertex].circle;
    return circle.epsilon > 0 ? circle.centre : vertex;
}

/* An edge from a centre to a site on its circle. No other site on the circle can remove it. */
static bool is_spoke(const Mending *mending, Index h)
{
    const Mesh *mesh = &mending->triangulation->mesh;
    Index a = mesh->tail[h];
    Index b = head(mesh, h);
    return a != b && (centre_of(mending, a) == b || centre_of(mending, b) == a);
}

/* Of the ends of the edges that may go, takes the one whose circle has most to gain. */
static bool find_safe_site(Mending *mending, Clash clash, SafeCircle *circle, SurfacePoint *site)
{
    const Mesh *mesh = &mending->triangulation->mesh;
    Aim best = {0, SAFE_CLEARANCE};
    Index vertex = NONE;
    for (int i = is_spoke(mending, clash.edge[0]) ? 2 : 0; i < 4; i++) {
        Index edge = clash.edge[i / 2];
        if (mesh->twin[edge] == NONE)
            continue;
        Index h = i % 2 ? mesh->twin[edge] : edge;
        Aim aim = aim_at_voronoi_edge(mending->triangulation, centre_of(mending, mesh->tail[h]), h);
        if (aim.gain > best.gain) {
            best = aim;
            vertex = mesh->tail[h];
        }
    }
    if (vertex == NONE ||
        !safe_site(mending->triangulation, circle_of(mending, vertex), best.angle, site))
        return false;
    *circle = circle_of(mending, vertex);
    return true;
}

/* Where there is no room for a safe site, a uniform one stands in, and so do those that it needs.
 */
static bool add_site(Mending *mending, Clash clash)
{
    Triangulation *triangulation = mending->triangulation;
    const Mesh *mesh = &triangulation->mesh;
    Index h = offending_edge(mesh, clash);
    Lineage a = mending->lineage.item[mesh->tail[h]];
    Lineage b = mending->lineage.item[head(mesh, h)];
    Lineage child = {.generation = index_max(a.generation, b.generation)};
    bool wants_safe = child.generation >= UNIFORM_GENERATIONS ||
                      (mending->repair == REPAIR_SAFE && child.generation == 0);
    SurfacePoint site;
    if (!wants_safe || !find_safe_site(mending, clash, &child.circle, &site)) {
        site = uniform_site(mesh, h, child.generation);
        child.generation++;
    }
    return LIST_PUSH(mending->census->clashing, mesh->vertex_count) &&
           LIST_PUSH(mending->seen, 0) && LIST_PUSH(mending->lineage, child) &&
           insert_vertex(triangulation, site, ADDED_SITE);
}

/* A tie that proves false once it is flipped is flipped back, and gets a site after all. */
static bool mend(Mending *mending, Index vertex, Clash clash)
{
    Triangulation *triangulation = mending->triangulation;
    for (int i = 0; i < 2; i++) {
        if (!flip_tie(triangulation, clash.edge[i]))
            continue;
        bool holds = !violates_delaunay(&triangulation->mesh, clash.edge[i]);
        if (!settle_tie(triangulation, clash.edge[i]))
            return false;
        clash = find_clash(&triangulation->mesh, vertex, mending->seen.item);
        return holds || clash.kind == CLASH_NONE || add_site(mending, clash);
    }
    return add_site(mending, clash);
}

/* Mends a vertex's clash if none that waits is shorter, and else lets it wait. */
static bool take_turn(Mending *mending, HeapItem turn, ClashKind mildest)
{
    const Mesh *mesh = &mending->triangulation->mesh;
    Clash clash = find_clash(mesh, turn.index, mending->seen.item);
    if (clash.kind == CLASH_NONE || clash.kind > mildest)
        return true;
    double length = mesh->length[clash.edge[1]];
    if (!heap_push(&mending->waiting, (HeapItem){length, turn.index}))
        return false;
    mending->moves_left -= length <= turn.key;
    return length > turn.key || mend(mending, turn.index, clash);
}

/* Short clashes go first. They ring a thin part, and with a full ring the long ones that run along
 * it end by themselves. A site on a long one would need a ring of its own.
 *
 * Every edge that an insertion makes ends at the new site, so only that site joins the list. */
static bool mend_clashes(Mending *mending, ClashKind mildest)
{
    for (Index listed = 0; mending->moves_left > 0;) {
        HeapItem turn;
        if (listed < mending->census->clashing.count)
            turn = (HeapItem){0, mending->census->clashing.item[listed++]};
        else if (mending->waiting.count > 0)
            turn = heap_pop(&mending->waiting);
        else
            break;
        if (!take_turn(mending, turn, mildest))
            return false;
    }
    return true;
}

static bool ensure_disc_condition(Mending *mending)
{
    return mend_clashes(mending, CLASH_LOOP);
}

static bool ensure_2_cell_intersection_condition(Mending *mending)
{
    return mend_clashes(mending, CLASH_PILLOW);
}

static bool mend_all(Mending *mending, int threads)
{
    const Mesh *mesh = &mending->triangulation->mesh;
    if (!NEW_ZEROED(mending->seen.item, mesh->vertex_count) ||
        !NEW_ZEROED(mending->lineage.item, mesh->vertex_count))
        return false;
    mending->seen.count = mending->seen.capacity = mesh->vertex_count;
    mending->lineage.count = mending->lineage.capacity = mesh->vertex_count;
    while (mending->census->clashing.count > 0 && mending->moves_left > 0)
        if (!ensure_disc_condition(mending) || !ensure_2_cell_intersection_condition(mending) ||
            !take_census(mesh, threads, mending->census))
            return false;
    return true;
}

bool ensure_closed_ball_property(Triangulation *triangulation, Repair repair, int threads,
                                 Census *census)
{
    const Mesh *mesh = &triangulation->mesh;
    Mending mending = {.triangulation = triangulation,
                       .repair = repair,
                       .census = census,
                       .moves_left = SITES_A_FACE * (int64_t)mesh->face_count + SPARE_SITES};
    bool ok = take_census(mesh, threads, census) &&
              (census->clashing.count == 0 || repair == REPAIR_NONE || mend_all(&mending, threads));
    free(mending.waiting.item);
    free(mending.seen.item);
    free(mending.lineage.item);
    return ok;
}
