#include "mesh/edges.h"

#include <string.h>

#include "base/memory.h"

static Index end_of(const Mesh *mesh, Index h, bool higher)
{
    Index tail = mesh->tail[h];
    return higher ? index_max(tail, head(mesh, h)) : index_min(tail, head(mesh, h));
}

/* A stable counting sort by one end. `start` is scratch, with an item a vertex and one more. */
static void sort_by_end(const Mesh *mesh, bool higher, const Index *from, Index *to, Index *start)
{
    memset(start, 0, ((size_t)mesh->vertex_count + 1) * sizeof *start);
    for (Index h = 0; h < halfedge_count(mesh); h++)
        start[end_of(mesh, h, higher) + 1]++;
    for (Index v = 0; v < mesh->vertex_count; v++)
        start[v + 1] += start[v];
    for (Index i = 0; i < halfedge_count(mesh); i++) {
        Index h = from ? from[i] : i;
        to[start[end_of(mesh, h, higher)]++] = h;
    }
}

static bool same_edge(const Mesh *mesh, Index g, Index h)
{
    return end_of(mesh, g, false) == end_of(mesh, h, false) &&
           end_of(mesh, g, true) == end_of(mesh, h, true);
}

bool group_edges(const Mesh *mesh, Edges *edges)
{
    Index count = halfedge_count(mesh);
    Index *start;
    if (!RESIZE(edges->halfedge, count) || !RESIZE(edges->first, count + 1) ||
        !NEW(start, mesh->vertex_count + 1))
        return false;
    sort_by_end(mesh, true, NULL, edges->first, start);
    sort_by_end(mesh, false, edges->first, edges->halfedge, start);
    free(start);
    edges->count = 0;
    for (Index i = 0; i < count; i++)
        if (i == 0 || !same_edge(mesh, edges->halfedge[i - 1], edges->halfedge[i]))
            edges->first[edges->count++] = i;
    edges->first[edges->count] = count;
    return true;
}

void edges_free(Edges *edges)
{
    free(edges->halfedge);
    free(edges->first);
}
