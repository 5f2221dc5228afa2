#include "dual/route.h"

#include <string.h>

#include "base/sets.h"
#include "dual/flip.h"
#include "regions.h"

typedef struct {
    Regions regions;
    Loop faces;
    Workshop *workshop; /* for each thread */
    bool in_conflict;
} Route;

static void start_block(void *context, Block block)
{
    const Regions *regions = &((Route *)context)->regions;
    sets_reset(regions->parent, block.begin, block.end);
    memset(regions->suspect + block.begin, 1, (size_t)(block.end - block.begin));
}

static void open_block(void *context, Block block)
{
    Route *route = context;
    if (open_conflicts(&route->regions, block))
        SHARED_STORE(route->in_conflict, true);
}

static bool solve_block(void *context, Block block, Error *error)
{
    const Route *route = context;
    const Regions *regions = &route->regions;
    /* On the stack, so that threads do not write to one cache line. */
    Workshop workshop = route->workshop[block.worker];
    bool ok = true;
    FOR_MARKED (face, regions->opened, regions->round, block)
        if (ok && SHARED_LOAD(regions->parent[face]) == face)
            ok = solve_region(regions, face, &workshop);
    route->workshop[block.worker] = workshop;
    return ok || out_of_memory(error);
}

/* Glues a wall to what is beyond it now. The faces on both sides are suspect in the next round. */
static inline void relink_wall(const Regions *regions, Index h, Index old_twin)
{
    Mesh *mesh = &regions->triangulation->mesh;
    if (regions->solved[face_of(old_twin)] == regions->round) {
        mesh->twin[h] = regions->moved[old_twin];
    } else {
        glue(mesh, h, old_twin);
        SHARED_STORE(regions->suspect[face_of(old_twin)], (Round)(regions->round + 1));
    }
}

static void relink_walls(void *context, Block block)
{
    const Regions *regions = &((Route *)context)->regions;
    const Index *twin = regions->triangulation->mesh.twin;
    FOR_MARKED (face, regions->opened, regions->round, block) {
        regions->parent[face] = face;
        if (regions->solved[face] != regions->round)
            continue;
        regions->suspect[face] = (Round)(regions->round + 1);
        for (Index h = 3 * face; h < 3 * face + 3; h++)
            if (twin[h] < NONE)
                relink_wall(regions, h, wall_end(twin[h]));
    }
}

static bool run_rounds(Route *route)
{
    Error error;
    parallel_for(route->faces, start_block, route);
    for (route->regions.round = 1; route->regions.round <= LAST_ROUND; route->regions.round++) {
        route->in_conflict = false;
        parallel_for(route->faces, open_block, route);
        if (!route->in_conflict)
            break;
        if (!parallel_try(route->faces, solve_block, route, &error))
            return false;
        parallel_for(route->faces, relink_walls, route);
    }
    return true;
}

static bool route_allocate(Route *route)
{
    Regions *regions = &route->regions;
    Index faces = route->faces.count;
    return NEW(regions->suspect, faces) && NEW_ZEROED(regions->opened, faces) &&
           NEW_ZEROED(regions->solved, faces) && NEW(regions->parent, faces) &&
           NEW(regions->moved, 3 * faces) && NEW_ZEROED(route->workshop, route->faces.threads);
}

static void route_finish(Route *route, RouteCounts *counts)
{
    *counts = (RouteCounts){0};
    for (int i = 0; route->workshop && i < route->faces.threads; i++) {
        counts->windows += route->workshop[i].counts.windows;
        counts->fallback_faces += route->workshop[i].counts.fallback_faces;
        workshop_free(&route->workshop[i]);
    }
    free(route->workshop);
    free(route->regions.suspect);
    free(route->regions.opened);
    free(route->regions.solved);
    free(route->regions.parent);
    free(route->regions.moved);
}

bool dual_of_voronoi(Triangulation *triangulation, int threads, RouteCounts *counts)
{
    Route route = {.regions = {.triangulation = triangulation},
                   .faces = mesh_loop(threads, triangulation->mesh.face_count)};
    bool ok = route_allocate(&route) && run_rounds(&route);
    route_finish(&route, counts);
    return ok && (counts->fallback_faces == 0 || flip_to_delaunay(triangulation));
}
