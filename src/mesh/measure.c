#include "measure.h"

#include "base/limits.h"
#include "base/parallel.h"
#include "cleanup.h"
#include "mesh/metric.h"
#include "mesh/widen.h"

typedef struct {
    Surface *surface;
    bool *has_flat; /* for each block */
} Measuring;

/* Sets a face's lengths, and tells if it is flat. A side and its twin get the same bits, since
 * their vectors differ only in sign. */
static inline bool measure_face(const Surface *surface, Index face, double length[3])
{
    const Vec3 *position = surface->vertices.position.item;
    const Index *corner = &surface->mesh.tail[3 * face];
    Vec3 side[3];
    for (int i = 0; i < 3; i++) {
        side[i] = vec3_sub(position[corner[next(i)]], position[corner[i]]);
        double norm = vec3_norm(side[i]);
        length[i] = norm < MIN_LENGTH ? 0 : norm;
    }
    SortedSides sides = sort_sides(length);
    Vec3 normal = vec3_cross(side[0], side[1]);
    double least = FLAT_HEIGHT * sides.longest * sides.longest;
    return (vec3_dot(normal, normal) <= least * least) | (sides.shortest == 0);
}

static void measure_block(void *context, Block block)
{
    const Measuring *measuring = context;
    bool has_flat = false;
    for (Index face = block.begin; face < block.end; face++)
        has_flat |=
            measure_face(measuring->surface, face, &measuring->surface->mesh.length[3 * face]);
    measuring->has_flat[block.number] = has_flat;
}

static bool list_flat_faces(const Measuring *measuring, IndexList *flat)
{
    Surface *surface = measuring->surface;
    for (Index first = 0; first < surface->mesh.face_count; first += MESH_GRAIN) {
        if (!measuring->has_flat[first / MESH_GRAIN])
            continue;
        for (Index f = first; f < index_min(first + MESH_GRAIN, surface->mesh.face_count); f++) {
            double length[3];
            if (!measure_face(surface, f, length))
                continue;
            note_defect(&surface->defects, DEFECT_FLAT_FACE, face_offender(surface, f));
            if (!LIST_PUSH(*flat, f))
                return false;
        }
    }
    return true;
}

static bool widen_flat_faces(Mesh *mesh, IndexList *flat, Error *error)
{
    if (flat->count == mesh->face_count)
        return FAIL(error, STATUS_INPUT,
                    "the mesh has no area: every face is flat, or smaller than %g", MIN_LENGTH);
    double scale = 0;
    for (Index h = 0; flat->count > 0 && h < halfedge_count(mesh); h++)
        scale = larger(scale, mesh->length[h]);
    return (lengthen_null_edges(mesh, flat, scale) && widen_faces(mesh, flat, WIDENING_SLACK)) ||
           out_of_memory(error);
}

bool measure_surface(Surface *surface, int threads, Error *error)
{
    Mesh *mesh = &surface->mesh;
    Loop loop = mesh_loop(threads, mesh->face_count);
    Measuring measuring = {surface, NULL};
    if (!NEW(mesh->length, halfedge_count(mesh)) || !NEW(measuring.has_flat, loop_blocks(loop)))
        return out_of_memory(error);
    parallel_for(loop, measure_block, &measuring);
    IndexList flat = {0};
    bool ok = (list_flat_faces(&measuring, &flat) || out_of_memory(error)) &&
              widen_flat_faces(mesh, &flat, error);
    free(measuring.has_flat);
    free(flat.item);
    return ok;
}
