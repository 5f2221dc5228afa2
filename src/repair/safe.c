#include "safe.h"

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
    double shortest = INFINITY;
    double clear = INFINITY;
    FOR_STAR (h, mesh, vertex) {
        shortest = smaller(shortest, smaller(mesh->length[h], mesh->length[previous(h)]));
        if (mesh->twin[next(h)] != NONE && !is_cocircular(mesh, next(h)))
            clear = smaller(clear, clearance(triangulation, next(h)));
    }
    return larger(smaller(clear / 2, shortest / 3), SAFE_RADIUS_FLOOR * shortest);
}

/* The way from h's tail to the middle of its Voronoi edge, with angles from `outgoing`. */
static Vec2 way_to_voronoi_edge(const Triangulation *triangulation, Index h, double *angle)
{
    const Mesh *mesh = &triangulation->mesh;
    double aside = (opposite_angle(mesh, mesh->twin[h]).value - opposite_angle(mesh, h).value) / 2;
    *angle = angle_from_outgoing(triangulation, h) + aside;
    return vec2_polar(mesh->length[h] / 2 / cos(aside), *angle);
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

static bool has_voronoi_edge(const Mesh *mesh, Index h)
{
    return mesh->twin[h] != NONE;
}

/* Seen from the centre, the angle from a site on the circle to the clash's Voronoi edge that is
 * further aside. A site in that direction is nearer to it than any other point of the circle. */
static double angle_beside(const Triangulation *triangulation, Index inward, Clash clash)
{
    const Mesh *mesh = &triangulation->mesh;
    Vec2 outward = vec2_polar(1, angle_from_outgoing(triangulation, inward) + PI);
    double widest = 0;
    for (int i = 0; i < 2; i++) {
        if (!has_voronoi_edge(mesh, clash.edge[i]))
            continue;
        double unused;
        Vec2 way =
            vec2_unrotate(way_to_voronoi_edge(triangulation, clash.edge[i], &unused), outward);
        double angle = atan2(way.y, way.x + mesh->length[inward]);
        widest = fabs(angle) > fabs(widest) ? angle : widest;
    }
    return widest;
}

/* The direction of the site, as an angle from the centre's `outgoing` half-edge. */
static bool safe_direction(const Triangulation *triangulation, Index centre, Index vertex,
                           Clash clash, double *angle)
{
    const Mesh *mesh = &triangulation->mesh;
    if (vertex == centre) {
        Index h = clash.edge[!has_voronoi_edge(mesh, clash.edge[0])];
        if (has_voronoi_edge(mesh, h))
            way_to_voronoi_edge(triangulation, h, angle);
        return has_voronoi_edge(mesh, h);
    }
    Index inward = shortest_edge(mesh, vertex, centre);
    if (inward == NONE || mesh->twin[inward] == NONE)
        return false;
    double beside = angle_beside(triangulation, inward, clash);
    *angle = angle_from_outgoing(triangulation, mesh->twin[inward]) + beside;
    return fabs(beside) > ON_SIDE;
}

bool safe_site(const Triangulation *triangulation, SafeCircle circle, Index vertex, Clash clash,
               SurfacePoint *site)
{
    const Mesh *mesh = &triangulation->mesh;
    double angle;
    if (!safe_direction(triangulation, circle.centre, vertex, clash, &angle))
        return false;
    if (on_boundary(mesh, circle.centre) &&
        (angle < BOUNDARY_CLEARANCE || angle > cone_angle(mesh, circle.centre) - BOUNDARY_CLEARANCE))
        return false;
    Ray ray = ray_from_vertex(mesh, circle.centre, angle);
    if (!trace(mesh, &ray, circle.epsilon))
        return false;
    *site = ray_point(mesh, ray);
    return larger(site->weight[0], larger(site->weight[1], site->weight[2])) < 1 - ON_SIDE;
}
