#include "safe.h"

#include "mesh/delaunay.h"

/* How far the apex of h's face is outside the circumcircle of the face beyond h. */
static double clearance(const Triangulation *triangulation, Index h)
{
    const Mesh *mesh = &triangulation->mesh;
    Frame near[3];
    Frame far[3];
    face_frames(mesh, face_of(h), near);
    face_frames(mesh, face_of(mesh->twin[h]), far);
    Vec2 point = point_in_twin(near, side_of(h), apex_point(near, side_of(h)));
    Vec2 centre = circumcentre(far, side_of(mesh->twin[h]));
    return vec2_norm(vec2_sub(point, centre)) - vec2_norm(centre);
}

/* A site destroys the Voronoi edge of an edge of the link only from inside the circumcircle beyond.
 * A tie has no Voronoi edge to lose. One that is nearly a tie has little, and is not worth the
 * needles that a radius below the floor would make. */
double safe_radius(const Triangulation *triangulation, Index vertex)
{
    const Mesh *mesh = &triangulation->mesh;
    double shortest = HUGE_VAL;
    double clear = HUGE_VAL;
    FOR_STAR (h, mesh, vertex) {
        shortest = smaller(shortest, smaller(mesh->length[h], mesh->length[previous(h)]));
        if (mesh->twin[next(h)] != NONE && !is_cocircular(mesh, next(h)))
            clear = smaller(clear, clearance(triangulation, next(h)));
    }
    return larger(smaller(clear / 2, shortest / 3), SAFE_RADIUS_FLOOR * shortest);
}

/* The shortest half-edge from one vertex to another, or NONE. */
static Index shortest_edge(const Mesh *mesh, Index from, Index to)
{
    Index best = NONE;
    FOR_STAR (h, mesh, from)
        if (head(mesh, h) == to && (best == NONE || mesh->length[h] < mesh->length[best]))
            best = h;
    return best;
}

Aim aim_at_voronoi_edge(const Triangulation *triangulation, Index centre, Index h)
{
    const Mesh *mesh = &triangulation->mesh;
    double aside = (opposite_angle(mesh, mesh->twin[h]).value - opposite_angle(mesh, h).value) / 2;
    double angle = angle_from_outgoing(triangulation, h) + aside;
    if (mesh->tail[h] == centre)
        return (Aim){angle, PI};
    Index inward = shortest_edge(mesh, mesh->tail[h], centre);
    if (inward == NONE || mesh->twin[inward] == NONE)
        return (Aim){0, 0};
    /* With the centre at the origin, and h's tail on the x axis. */
    Vec2 way = vec2_polar(mesh->length[h] / 2 / cos(aside),
                          angle - angle_from_outgoing(triangulation, inward) - PI);
    double beside = atan2(way.y, way.x + mesh->length[inward]);
    return (Aim){angle_from_outgoing(triangulation, mesh->twin[inward]) + beside, fabs(beside)};
}

bool safe_site(const Triangulation *triangulation, SafeCircle circle, double angle,
               SurfacePoint *site)
{
    const Mesh *mesh = &triangulation->mesh;
    if (on_boundary(mesh, circle.centre) &&
        (angle < SAFE_CLEARANCE || angle > cone_angle(mesh, circle.centre) - SAFE_CLEARANCE))
        return false;
    FOR_STAR (h, mesh, circle.centre)
        if (circle.epsilon < NEEDLE_WIDTH * mesh->length[h])
            return false;
    Ray ray = ray_from_vertex(mesh, circle.centre, angle);
    if (!trace(mesh, &ray, circle.epsilon))
        return false;
    *site = ray_point(mesh, ray);
    return larger(site->weight[0], larger(site->weight[1], site->weight[2])) < 1 - ON_SIDE;
}
