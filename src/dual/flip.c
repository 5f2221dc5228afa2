#include "dual/flip.h"

#include "sides.h"

/* The distance between the two apexes, with both faces laid out from h's tail. A formula in the
 * angles would lose the digits that long chains of flips need. */
static double diagonal_from_tail(const Triangulation *triangulation, Index h)
{
    const Mesh *mesh = &triangulation->mesh;
    Index beside = next(mesh->twin[h]);
    Frame left[3];
    Frame right[3];
    face_frames(mesh, triangulation->input, face_of(h), left);
    face_frames(mesh, triangulation->input, face_of(beside), right);
    Vec2 below = vec2_unrotate((Vec2){mesh->length[beside], 0}, right[side_of(beside)].corner);
    return vec2_norm(vec2_sub(apex_point(left, side_of(h)), below));
}

static double other_diagonal(const Triangulation *triangulation, Index h)
{
    const double *length = triangulation->mesh.length;
    Index twin = triangulation->mesh.twin[h];
    bool tail_is_nearer =
        length[previous(h)] + length[next(twin)] <= length[next(h)] + length[previous(twin)];
    return diagonal_from_tail(triangulation, tail_is_nearer ? h : twin);
}

/* Moves the first side, if rounding makes it necessary, to where the three form a triangle. */
static void fit_side(double length[3])
{
    if (is_triangle(length))
        return;
    double margin = DBL_EPSILON * (length[1] + length[2]);
    length[0] = larger(length[0], fabs(length[1] - length[2]) + margin);
    length[0] = smaller(length[0], length[1] + length[2] - margin);
}

/* Turns the `outgoing` half-edge of h's tail away from h's edge, which is about to go. */
static void release_outgoing(Triangulation *triangulation, Index h)
{
    Mesh *mesh = &triangulation->mesh;
    Index vertex = mesh->tail[h];
    for (Index g = mesh->outgoing[vertex]; g == h || g == mesh->twin[h];) {
        triangulation->bearing[vertex] += corner_angle(mesh, triangulation->input, g);
        g = mesh->outgoing[vertex] = turn_left(mesh, g);
    }
}

/*        c                  c
 *      /   \              / | \
 *     a--h->b     to     a  h  b     with h from d to c
 *      \   /              \ | /
 *        d                  d          */
bool flip_edge(Triangulation *triangulation, Index h)
{
    Mesh *mesh = &triangulation->mesh;
    Index twin = mesh->twin[h];
    if (face_of(h) == face_of(twin))
        return false;
    const double *length = mesh->length;
    double at_a[3] = {other_diagonal(triangulation, h), length[previous(h)], length[next(twin)]};
    fit_side(at_a);
    double at_b[3] = {at_a[0], length[next(h)], length[previous(twin)]};
    fit_side(at_b);
    at_a[0] = at_b[0];
    if (!is_triangle(at_a) || !is_triangle(at_b))
        return false;

    release_outgoing(triangulation, h);
    release_outgoing(triangulation, twin);
    Index c = apex(mesh, h);
    Index d = apex(mesh, twin);
    const Move moves[] = {{previous(h), next(h)},
                          {next(twin), previous(h)},
                          {previous(twin), next(twin)},
                          {next(h), previous(twin)}};
    move_sides(mesh, moves, COUNT_OF(moves));
    mesh->tail[h] = d;
    mesh->tail[twin] = c;
    set_edge_length(mesh, h, at_a[0]);
    return true;
}

/* Flips that rounding could undo are allowed while flips are few, so that even the thinnest faces
 * get their turn. After that only those beyond doubt go on, and they cannot form a cycle. */
static bool deserves_flip(const Mesh *mesh, Index h, int64_t flips)
{
    if (!violates_delaunay(mesh, h))
        return false;
    if (flips < 16 * (int64_t)mesh->face_count + 4096)
        return true;
    Estimate excess = delaunay_excess(mesh, h);
    return excess.value > excess.doubt;
}

static bool drain(Triangulation *triangulation, IndexList *suspects, int64_t *flips)
{
    const Mesh *mesh = &triangulation->mesh;
    /* More than any plane needs, and than winding round any tube of faces that are not flat. */
    int64_t limit = (int64_t)mesh->face_count * mesh->face_count + (1 << 26);
    while (suspects->count > 0) {
        Index h = suspects->item[--suspects->count];
        if (*flips == limit || !deserves_flip(mesh, h, *flips) || !flip_edge(triangulation, h))
            continue;
        ++*flips;
        Index twin = mesh->twin[h];
        if (!LIST_PUSH(*suspects, next(h)) || !LIST_PUSH(*suspects, previous(h)) ||
            !LIST_PUSH(*suspects, next(twin)) || !LIST_PUSH(*suspects, previous(twin)))
            return false;
    }
    return true;
}

bool flip_suspects(Triangulation *triangulation, IndexList *suspects)
{
    int64_t flips = 0;
    return drain(triangulation, suspects, &flips);
}

bool flip_to_delaunay(Triangulation *triangulation)
{
    IndexList suspects = {0};
    int64_t flips = 0;
    bool ok = true;
    for (Index face = 0; ok && face < triangulation->mesh.face_count; face++) {
        Index h = obtuse_side(&triangulation->mesh, face);
        ok = h == NONE || (LIST_PUSH(suspects, h) && drain(triangulation, &suspects, &flips));
    }
    free(suspects.item);
    return ok;
}
