#include "place.h"

/* The shortest half-edge into a vertex from another. */
static Index nearest_approach(const Mesh *mesh, Index vertex)
{
    Index best = NONE;
    FOR_STAR (h, mesh, vertex) {
        Index inward = previous(h);
        if (mesh->tail[inward] != vertex &&
            (best == NONE || mesh->length[inward] < mesh->length[best]))
            best = inward;
    }
    return best;
}

static double direction_in_face(const Mesh *mesh, Index side, Vec2 direction)
{
    Frame frame[3];
    face_frames(mesh, face_of(side), frame);
    return vec2_angle(direction_in_side(frame, side_of(side), 0, direction));
}

/* Moves a point onto an interior side of its face, if one is within reach. */
static SurfacePoint snap_to_side(const Mesh *mesh, SurfacePoint point, double reach)
{
    double cross = face_shape(mesh, point.face).cross;
    for (Index h = 3 * point.face; h < 3 * point.face + 3; h++) {
        double at_tail = point.weight[side_of(h)];
        double at_head = point.weight[side_of(next(h))];
        double at_apex = point.weight[side_of(previous(h))];
        if (mesh->twin[h] != NONE && at_apex * cross < reach * mesh->length[h] &&
            at_apex < ON_SIDE * smaller(at_tail, at_head))
            return point_on_side(h, at_head / (at_tail + at_head));
    }
    return point;
}

static SurfacePoint place_by_tracing(Triangulation *triangulation, Index vertex)
{
    const Mesh *mesh = &triangulation->mesh;
    const Mesh *input = &triangulation->input->mesh;
    Index inward = nearest_approach(mesh, vertex);
    Ray ray = input_ray(triangulation, inward);
    /* A boundary can stop it only by rounding, and then it has all but arrived. */
    trace(input, &ray, mesh->length[inward], NULL);
    triangulation->bearing[vertex] = direction_in_face(input, ray.side, vec2_negate(ray.heading)) -
                                     corner_angle(mesh, next(inward)) -
                                     angle_from_outgoing(triangulation, next(inward));
    return snap_to_side(input, ray_point(input, ray), ON_INPUT_EDGE * mesh->length[inward]);
}

/* The boundary needs no tracing, and so stays exact: the vertex before is on the same input edge.
 */
static SurfacePoint place_on_boundary(Triangulation *triangulation, Index vertex)
{
    const Mesh *mesh = &triangulation->mesh;
    const Mesh *input = &triangulation->input->mesh;
    Index inward = incoming_boundary(mesh, vertex);
    SurfacePoint before = vertex_place(triangulation, mesh->tail[inward]);
    Index side = 3 * before.face;
    while (!lies_on_side(before, side) || before.weight[side_of(side)] == 0)
        side++;
    double fraction =
        before.weight[side_of(next(side))] + mesh->length[inward] / input->length[side];
    triangulation->bearing[vertex] = direction_in_face(input, side, (Vec2){1, 0});
    return point_on_side(side, smaller(fraction, 1 - DBL_EPSILON));
}

SurfacePoint find_place(Triangulation *triangulation, Index vertex)
{
    return on_boundary(&triangulation->mesh, vertex) ? place_on_boundary(triangulation, vertex)
                                                     : place_by_tracing(triangulation, vertex);
}
