#include "mesh/edges.h"

#include "base/memory.h"

enum { FEW_SPOKES = 24 };

/* A half-edge as its lower end sees it: the higher end, and below that its own number. */
typedef uint64_t Spoke;

static Index lower_end(const Mesh *mesh, Index h)
{
    return index_min(mesh->tail[h], head(mesh, h));
}

/* A counting sort by the lower end, which leaves in `end` where each vertex's spokes end. */
static void list_spokes(const Mesh *mesh, Spoke *spoke, Index *end)
{
    for (Index h = 0; h < halfedge_count(mesh); h++)
        end[lower_end(mesh, h) + 1]++;
    for (Index v = 0; v < mesh->vertex_count; v++)
        end[v + 1] += end[v];
    for (Index h = 0; h < halfedge_count(mesh); h++)
        spoke[end[lower_end(mesh, h)]++] =
            (Spoke)index_max(mesh->tail[h], head(mesh, h)) << 32 | (Spoke)h;
}

static int spoke_order(const void *left, const void *right)
{
    return (*(const Spoke *)left > *(const Spoke *)right) -
           (*(const Spoke *)left < *(const Spoke *)right);
}

static void sort_spokes(Spoke *spoke, Index count)
{
    if (count > FEW_SPOKES) {
        qsort(spoke, (size_t)count, sizeof *spoke, spoke_order);
        return;
    }
    for (Index i = 1; i < count; i++) {
        Spoke moving = spoke[i];
        Index hole = i;
        for (; hole > 0 && spoke[hole - 1] > moving; hole--)
            spoke[hole] = spoke[hole - 1];
        spoke[hole] = moving;
    }
}

bool group_edges(const Mesh *mesh, Edges *edges)
{
    Index count = halfedge_count(mesh);
    Spoke *spoke = NULL;
    Index *end = NULL;
    bool ok = RESIZE(edges->halfedge, count) && RESIZE(edges->first, count + 1) &&
              NEW(spoke, count) && NEW_ZEROED(end, mesh->vertex_count + 1);
    if (ok) {
        list_spokes(mesh, spoke, end);
        edges->count = 0;
        for (Index v = 0, begin = 0; v < mesh->vertex_count; begin = end[v++]) {
            sort_spokes(spoke + begin, end[v] - begin);
            for (Index i = begin; i < end[v]; i++) {
                edges->halfedge[i] = (Index)(uint32_t)spoke[i];
                edges->first[edges->count] = i;
                edges->count += i == begin || spoke[i] >> 32 != spoke[i - 1] >> 32;
            }
        }
        edges->first[edges->count] = count;
    }
    free(spoke);
    free(end);
    return ok;
}

void edges_free(Edges *edges)
{
    free(edges->halfedge);
    free(edges->first);
}
