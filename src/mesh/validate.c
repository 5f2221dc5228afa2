#include "mesh/validate.h"

#include "base/parallel.h"
#include "mesh/metric.h"

typedef struct {
    const Mesh *mesh;
    int64_t corners; /* that the stars reach */
} Validation;

static inline bool validate_side(const Mesh *mesh, Index h, Index to, Error *error)
{
    Index twin = mesh->twin[h];
    if (twin == NONE)
        return true;
    if (twin == h || mesh->twin[twin] != h || mesh->tail[twin] != to)
        return FAIL(error, STATUS_FAULT, "face %d is wrongly glued to face %d", face_of(h),
                    face_of(twin));
    return mesh->length[twin] == mesh->length[h] ||
           FAIL(error, STATUS_FAULT, "faces %d and %d give their common edge different lengths",
                face_of(h), face_of(twin));
}

static bool validate_faces(void *context, Block block, Error *error)
{
    const Mesh *mesh = ((Validation *)context)->mesh;
    for (Index face = block.begin; face < block.end; face++) {
        Index h = 3 * face;
        const double *length = &mesh->length[h];
        if (!is_triangle(length) || !isfinite(length[0] + length[1] + length[2]))
            return FAIL(error, STATUS_FAULT, "face %d breaks the triangle inequality", face);
        if (!validate_side(mesh, h, mesh->tail[h + 1], error) ||
            !validate_side(mesh, h + 1, mesh->tail[h + 2], error) ||
            !validate_side(mesh, h + 2, mesh->tail[h], error))
            return false;
    }
    return true;
}

/* With mutual twins, a walk round a vertex cannot repeat a corner before its first. */
static bool count_corners(void *context, Block block, Error *error)
{
    Validation *validation = context;
    const Mesh *mesh = validation->mesh;
    int64_t corners = 0;
    for (Index vertex = block.begin; vertex < block.end; vertex++) {
        if (mesh->outgoing[vertex] != NONE && mesh->tail[mesh->outgoing[vertex]] != vertex)
            return FAIL(error, STATUS_FAULT, "vertex %d has lost its faces", vertex);
        FOR_STAR (h, mesh, vertex)
            corners++;
    }
    SHARED_ADD(validation->corners, corners);
    return true;
}

bool mesh_validate(const Mesh *mesh, int threads, Error *error)
{
    Validation validation = {mesh, 0};
    return parallel_try(mesh_loop(threads, mesh->face_count), validate_faces, &validation, error) &&
           parallel_try(mesh_loop(threads, mesh->vertex_count), count_corners, &validation,
                        error) &&
           (validation.corners == halfedge_count(mesh) ||
            FAIL(error, STATUS_FAULT, "the faces at some vertex form more than one fan"));
}
