#include "mesh/mesh.h"

#include <string.h>

#include "base/memory.h"
#include "base/parallel.h"

bool mesh_reserve(Mesh *mesh, Index vertices, Index faces)
{
    return RESIZE(mesh->tail, 3 * faces) && RESIZE(mesh->twin, 3 * faces) &&
           RESIZE(mesh->length, 3 * faces) && RESIZE(mesh->outgoing, vertices);
}

typedef struct {
    const Mesh *from;
    Mesh *to;
} Copying;

static void copy_halfedges(void *context, Block block)
{
    const Copying *copying = context;
    const Mesh *from = copying->from;
    Mesh *to = copying->to;
    size_t count = (size_t)(block.end - block.begin);
    memcpy(to->tail + block.begin, from->tail + block.begin, count * sizeof *to->tail);
    memcpy(to->twin + block.begin, from->twin + block.begin, count * sizeof *to->twin);
    memcpy(to->length + block.begin, from->length + block.begin, count * sizeof *to->length);
}

bool mesh_copy(const Mesh *mesh, int threads, Mesh *copy)
{
    enum {
        HALFEDGES_IN_A_HUGE_PAGE = 1 << 19
    };
    *copy = (Mesh){.vertex_count = mesh->vertex_count, .face_count = mesh->face_count};
    if (!mesh_reserve(copy, mesh->vertex_count, mesh->face_count))
        return false;
    parallel_for((Loop){threads, halfedge_count(mesh), HALFEDGES_IN_A_HUGE_PAGE}, copy_halfedges,
                 &(Copying){mesh, copy});
    memcpy(copy->outgoing, mesh->outgoing, (size_t)mesh->vertex_count * sizeof *mesh->outgoing);
    return true;
}

void mesh_free(Mesh *mesh)
{
    free(mesh->tail);
    free(mesh->twin);
    free(mesh->length);
    free(mesh->outgoing);
    *mesh = (Mesh){0};
}

void mesh_find_outgoing(Mesh *mesh)
{
    for (Index v = 0; v < mesh->vertex_count; v++)
        mesh->outgoing[v] = NONE;
    for (Index h = 0; h < halfedge_count(mesh); h++)
        if (mesh->outgoing[mesh->tail[h]] == NONE || mesh->twin[h] == NONE)
            mesh->outgoing[mesh->tail[h]] = h;
}
