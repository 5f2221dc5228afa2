/* The checks that every run makes before it writes. They take a few passes over the result. */
#include "check/check.h"

#include "base/parallel.h"
#include "mesh/metric.h"
#include "mesh/proper.h"

static bool fail_clash(const Mesh *mesh, Index vertex, Error *error)
{
    Index *seen;
    if (!NEW_ZEROED(seen, mesh->vertex_count))
        return out_of_memory(error);
    Clash clash = find_clash(mesh, vertex, seen);
    free(seen);
    if (clash.kind == CLASH_LOOP)
        return FAIL(error, STATUS_FAULT, "not proper: there is a loop at vertex %d", vertex);
    return FAIL(error, STATUS_FAULT, "not proper: two %s join vertices %d and %d",
                clash.kind == CLASH_PILLOW ? "faces with the same corners" : "edges", vertex,
                head(mesh, clash.edge[0]));
}

bool check_proper(const Mesh *mesh, int threads, Error *error)
{
    IndexList clashing = {0};
    bool ok = (list_clashing_vertices(mesh, threads, &clashing) || out_of_memory(error)) &&
              (clashing.count == 0 || fail_clash(mesh, clashing.item[0], error));
    free(clashing.item);
    return ok;
}

static bool check_delaunay_block(void *context, Block block, Error *error)
{
    const Mesh *mesh = *(const Mesh **)context;
    for (Index face = block.begin; face < block.end; face++) {
        Index h = obtuse_side(mesh, face);
        if (h == NONE || !violates_delaunay(mesh, h))
            continue;
        Estimate excess = delaunay_excess(mesh, h);
        if (excess.value > CHECK_DELAUNAY + CHECK_DOUBT * excess.doubt)
            return FAIL(error, STATUS_FAULT,
                        "not Delaunay: the angles opposite the edge between vertices %d and %d "
                        "exceed pi by %.3g",
                        mesh->tail[h], head(mesh, h), excess.value);
    }
    return true;
}

bool check_delaunay(const Mesh *mesh, int threads, Error *error)
{
    return parallel_try(mesh_loop(threads, mesh->face_count), check_delaunay_block, &mesh, error);
}

typedef struct {
    const Mesh *mesh;
    Estimate *area; /* of each block */
} Areas;

static void measure_block(void *context, Block block)
{
    const Areas *areas = context;
    areas->area[block.number] = surface_area(areas->mesh, block.begin, block.end);
}

static bool total_area(const Mesh *mesh, int threads, Estimate *total)
{
    Loop loop = mesh_loop(threads, mesh->face_count);
    Areas areas = {mesh, NULL};
    if (!NEW(areas.area, loop_blocks(loop)))
        return false;
    parallel_for(loop, measure_block, &areas);
    *total = (Estimate){0};
    for (Index i = 0; i < loop_blocks(loop); i++)
        *total = estimate_sum(*total, areas.area[i]);
    free(areas.area);
    return true;
}

bool check_area(const Mesh *mesh, const Mesh *input, int threads, Error *error)
{
    Estimate before;
    Estimate after;
    if (!total_area(input, threads, &before) || !total_area(mesh, threads, &after))
        return out_of_memory(error);
    return fabs(after.value - before.value) <=
               CHECK_TOTAL * before.value + CHECK_DOUBT * (before.doubt + after.doubt) ||
           FAIL(error, STATUS_FAULT, "not the input's surface: the area is %.12g, not %.12g",
                after.value, before.value);
}
