/* The twin of a half-edge from v comes into v, so it is the previous side of another corner at v.
 * Each vertex can thus pair its own half-edges from a list of its corners, with no hash table and
 * no lock. The lists are threaded through `twin`, from `outgoing`, until the twins replace them. */
#include "pair.h"

#include <string.h>

#include "base/memory.h"
#include "base/parallel.h"

enum { SMALL_STAR = 24, LISTS_IN_STEP = 32 };

typedef struct {
    Index h;
    Index ahead, behind; /* the face's other two vertices */
    Index right;         /* the corner that is behind at this one's `ahead`, or NONE */
} Corner;

typedef LIST(Corner) Star;

typedef struct {
    Mesh *mesh;
    bool is_clean;
} Pairing;

static void thread_corners(void *context, Block block)
{
    Mesh *mesh = ((Pairing *)context)->mesh;
    for (Index h = 3 * block.begin; h < 3 * block.end; h++) {
        PREFETCH(mesh->outgoing[mesh->tail[index_min(h + 3 * AHEAD, 3 * block.end - 1)]]);
        mesh->twin[h] = SHARED_EXCHANGE(mesh->outgoing[mesh->tail[h]], h);
    }
}

static int by_behind(const void *a, const void *b)
{
    return index_order(((const Corner *)a)->behind, ((const Corner *)b)->behind);
}

static void match_corners(Corner *corner, Index count)
{
    if (count > SMALL_STAR) {
        qsort(corner, (size_t)count, sizeof *corner, by_behind);
        for (Index i = 0; i < count; i++) {
            const Corner *found = bsearch(&(Corner){.behind = corner[i].ahead}, corner,
                                          (size_t)count, sizeof *corner, by_behind);
            corner[i].right = found ? (Index)(found - corner) : NONE;
        }
        return;
    }
    for (Index i = 0; i < count; i++) {
        Index right = NONE;
        for (Index j = 0; j < count; j++)
            right = corner[j].behind == corner[i].ahead ? j : right;
        corner[i].right = right;
    }
}

/* The corner that no other has on its right, if there is just one; else any. */
static Index leftmost(const Corner *corner, Index count)
{
    int64_t unmatched = 0;
    for (Index i = 0; i < count; i++)
        unmatched += i - index_max(corner[i].right, 0);
    return unmatched > 0 && unmatched < count ? (Index)unmatched : 0;
}

/* Walks clockwise round a vertex and sets the twins. False unless the corners form one fan. Two
 * half-edges with the same ends break the fan at their tail. */
static bool close_fan(Mesh *mesh, Index vertex, const Corner *corner, Index count)
{
    Index start = leftmost(corner, count);
    Index least = INT32_MAX;
    Index at = start;
    for (Index left = count; left > 0; left--) {
        Corner here = corner[at];
        if (here.ahead == vertex)
            return false;
        at = here.right;
        if (at == NONE) {
            mesh->twin[here.h] = NONE;
            mesh->outgoing[vertex] = here.h;
            return left == 1;
        }
        mesh->twin[here.h] = previous(corner[at].h);
        least = index_min(least, here.h);
        if (at == start) {
            mesh->outgoing[vertex] = least;
            return left == 1 && count > 2;
        }
    }
    return count == 0;
}

/* Following one list waits for each load in turn. This follows many in step, so that their misses
 * overlap, and leaves their corners in the cache. */
static inline void preload_lists(const Mesh *mesh, Index first, Index end)
{
    Index at[LISTS_IN_STEP];
    int count = 0;
    for (Index vertex = first; vertex < index_min(first + LISTS_IN_STEP, end); vertex++) {
        at[count] = mesh->outgoing[vertex];
        count += at[count] != NONE;
    }
    for (int kept = 0; count > 0; count = kept, kept = 0) {
        for (int i = 0; i < count; i++) {
            PREFETCH(mesh->tail[at[i]]);
            at[kept] = mesh->twin[at[i]];
            kept += at[kept] != NONE;
        }
    }
}

static bool pair_block(void *context, Block block, Error *error)
{
    Pairing *pairing = context;
    Mesh *mesh = pairing->mesh;
    Star star = {0};
    bool ok = true;
    for (Index vertex = block.begin; ok && vertex < block.end; vertex++) {
        if (vertex % LISTS_IN_STEP == 0)
            preload_lists(mesh, vertex, block.end);
        star.count = 0;
        for (Index h = mesh->outgoing[vertex]; ok && h != NONE; h = mesh->twin[h])
            ok = LIST_PUSH(star, (Corner){h, head(mesh, h), apex(mesh, h), NONE});
        match_corners(star.item, star.count);
        if (ok && !close_fan(mesh, vertex, star.item, star.count))
            SHARED_STORE(pairing->is_clean, false);
    }
    free(star.item);
    return ok || out_of_memory(error);
}

bool pair_halfedges(Mesh *mesh, int threads, bool *is_clean)
{
    Pairing pairing = {mesh, true};
    Error error;
    memset(mesh->outgoing, NONE, (size_t)mesh->vertex_count * sizeof *mesh->outgoing);
    parallel_for(mesh_loop(threads, mesh->face_count), thread_corners, &pairing);
    bool ok = parallel_try(mesh_loop(threads, mesh->vertex_count), pair_block, &pairing, &error);
    *is_clean = pairing.is_clean;
    return ok;
}
