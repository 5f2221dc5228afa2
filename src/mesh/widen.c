#include "mesh/widen.h"

#include "mesh/metric.h"

typedef struct {
    Index face;
    double length; /* for its null edges */
} Seed;

typedef LIST(Seed) Seeds;

/* Takes the seeds from `first` on, and those that they give rise to across null edges. */
static bool spread(Mesh *mesh, Seeds *seeds, Index first)
{
    for (Index i = first; i < seeds->count; i++) {
        Seed seed = seeds->item[i];
        for (Index h = 3 * seed.face; h < 3 * seed.face + 3; h++) {
            if (mesh->length[h] > 0)
                continue;
            set_edge_length(mesh, h, seed.length);
            if (mesh->twin[h] != NONE &&
                !LIST_PUSH(*seeds, (Seed){face_of(mesh->twin[h]), seed.length}))
                return false;
        }
    }
    return true;
}

bool lengthen_null_edges(Mesh *mesh, const IndexList *faces, double scale)
{
    Seeds seeds = {0};
    bool ok = true;
    for (Index i = 0; ok && i < faces->count; i++) {
        double longest = sort_sides(&mesh->length[3 * faces->item[i]]).longest;
        ok = longest == 0 || LIST_PUSH(seeds, (Seed){faces->item[i], WIDENING_SLACK * longest});
    }
    ok = ok && spread(mesh, &seeds, 0);
    for (Index i = 0; ok && i < faces->count; i++)
        ok = LIST_PUSH(seeds, (Seed){faces->item[i], WIDENING_SLACK * scale}) &&
             spread(mesh, &seeds, seeds.count - 1);
    free(seeds.item);
    return ok;
}

static bool raise_side(Mesh *mesh, Index h, double length, IndexList *faces)
{
    if (length <= mesh->length[h])
        return true;
    set_edge_length(mesh, h, length);
    mesh->cross[face_of(h)] = 0;
    if (mesh->twin[h] == NONE)
        return true;
    mesh->cross[face_of(mesh->twin[h])] = 0;
    return LIST_PUSH(*faces, face_of(mesh->twin[h]));
}

/* No side is raised much past half the longest. Only a face of half the size can lose by it, so
 * the disturbance dies out. */
static bool widen_face(Mesh *mesh, Index face, double slack, IndexList *faces)
{
    const double *length = mesh->length;
    SortedSides sides = sort_sides(&length[3 * face]);
    if (triangle_slack(sides) >= slack * sides.longest)
        return true;
    Index longest = 3 * face;
    while (length[longest] != sides.longest)
        longest++;
    bool next_is_shorter = length[next(longest)] < length[previous(longest)];
    Index shortest = next_is_shorter ? next(longest) : previous(longest);
    Index middle = next_is_shorter ? previous(longest) : next(longest);
    double room = 1.5 * slack * sides.longest; /* rounding must not undo it */
    return raise_side(mesh, middle, sides.longest / 2, faces) &&
           raise_side(mesh, shortest, (sides.longest - length[middle]) + room, faces);
}

bool widen_faces(Mesh *mesh, IndexList *faces, double slack)
{
    for (Index i = 0; i < faces->count; i++)
        if (!widen_face(mesh, faces->item[i], slack, faces))
            return false;
    faces->count = 0;
    return true;
}
