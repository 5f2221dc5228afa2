#include "mesh/proper.h"

#include "base/parallel.h"

/* The graver of two clashes, or else the one with the shorter edge. */
static Clash more_urgent(const Mesh *mesh, Clash a, Clash b)
{
    if (mesh->length[b.edge[1]] < mesh->length[b.edge[0]])
        b = (Clash){b.kind, {b.edge[1], b.edge[0]}};
    if (a.kind != b.kind)
        return a.kind != CLASH_NONE && a.kind < b.kind ? a : b;
    return mesh->length[a.edge[0]] <= mesh->length[b.edge[0]] ? a : b;
}

/* The edge to a neighbour that `seen` holds, or NONE. An old entry that passes is an edge too. */
static Index seen_edge(const Mesh *mesh, Index vertex, Index neighbour, const Index *seen)
{
    Index h = seen[neighbour];
    return mesh->tail[h] == vertex && head(mesh, h) == neighbour ? h : NONE;
}

Clash find_clash(const Mesh *mesh, Index vertex, Index *seen)
{
    Clash clash = {CLASH_NONE, {NONE, NONE}};
    Index last = NONE;
    Index degree = 0;
    FOR_STAR (h, mesh, vertex) {
        Index other = seen_edge(mesh, vertex, head(mesh, h), seen);
        if (head(mesh, h) == vertex)
            clash = more_urgent(
                mesh, clash, (Clash){CLASH_LOOP, {h, mesh->twin[h] == NONE ? h : mesh->twin[h]}});
        else if (other != NONE && other != h)
            clash = more_urgent(mesh, clash, (Clash){CLASH_DOUBLE_EDGE, {other, h}});
        seen[head(mesh, h)] = last = h;
        degree++;
    }
    if (on_boundary(mesh, vertex)) {
        Index other = seen_edge(mesh, vertex, apex(mesh, last), seen);
        if (other != NONE)
            clash = more_urgent(mesh, clash, (Clash){CLASH_DOUBLE_EDGE, {other, previous(last)}});
    } else if (degree == 2 && mesh->twin[next(last)] == next(mesh->outgoing[vertex])) {
        clash = more_urgent(mesh, clash, (Clash){CLASH_PILLOW, {mesh->outgoing[vertex], last}});
    }
    return clash;
}

/* A quick test that misses no clash: it compares neighbours in pairs, and passes large stars on. */
static inline bool may_clash(const Mesh *mesh, Index vertex)
{
    enum {
        SMALL_STAR = 16
    };
    Index neighbour[SMALL_STAR + 1] = {vertex};
    int count = 1;
    bool repeats = false;
    FOR_STAR (h, mesh, vertex) {
        if (count > SMALL_STAR)
            return true;
        Index left = apex(mesh, h);
        for (int i = 0; i < count; i++)
            repeats |= neighbour[i] == left;
        neighbour[count++] = left;
    }
    if (!on_boundary(mesh, vertex))
        return repeats || count == 3;
    for (int i = 0; i < count; i++)
        repeats |= neighbour[i] == head(mesh, mesh->outgoing[vertex]);
    return repeats;
}

typedef struct {
    const Mesh *mesh;
    IndexList *found; /* for each block */
} Census;

static bool sift_block(void *context, Block block, Error *error)
{
    const Census *census = context;
    for (Index vertex = block.begin; vertex < block.end; vertex++)
        if (may_clash(census->mesh, vertex) && !LIST_PUSH(census->found[block.number], vertex))
            return out_of_memory(error);
    return true;
}

static bool confirm(const Mesh *mesh, const IndexList *found, Index *seen, IndexList *vertices)
{
    for (Index i = 0; i < found->count; i++)
        if (find_clash(mesh, found->item[i], seen).kind != CLASH_NONE &&
            !LIST_PUSH(*vertices, found->item[i]))
            return false;
    return true;
}

bool list_clashing_vertices(const Mesh *mesh, int threads, IndexList *vertices)
{
    Loop loop = mesh_loop(threads, mesh->vertex_count);
    Census census = {.mesh = mesh};
    Index *seen = NULL;
    Error error;
    vertices->count = 0;
    bool ok = NEW_ZEROED(census.found, loop_blocks(loop)) && NEW_ZEROED(seen, mesh->vertex_count) &&
              parallel_try(loop, sift_block, &census, &error);
    for (Index i = 0; census.found && i < loop_blocks(loop); i++) {
        ok = ok && confirm(mesh, &census.found[i], seen, vertices);
        free(census.found[i].item);
    }
    free(census.found);
    free(seen);
    return ok;
}
