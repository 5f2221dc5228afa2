#include "geodesic/trace.h"

/* Enough to wind round the thinnest tube whose faces are not flat. */
enum { SPARE_STEPS = 1 << 24 };

Ray ray_from_vertex(const Mesh *mesh, Index vertex, double angle)
{
    double cone = cone_angle(mesh, vertex);
    angle = on_boundary(mesh, vertex) ? larger(angle, 0) : angle - cone * floor(angle / cone);
    Ray ray = {0};
    FOR_STAR (h, mesh, vertex) {
        double corner = corner_angle(mesh, h);
        ray = (Ray){.side = h, .heading = vec2_polar(1, smaller(angle, corner))};
        if (angle <= corner)
            break;
        angle -= corner;
    }
    return ray;
}

static Ray ray_in_side(const Frame frame[3], Ray ray, int side)
{
    int from = side_of(ray.side);
    return (Ray){ray.side - from + side, point_in_side(frame, from, side, ray.point),
                 direction_in_side(frame, from, side, ray.heading)};
}

/* Takes a ray that is already at its end point to the side by which it left its face: of the
 * sides that it has crossed outward, the first. False if it has not left. */
static bool find_exit(const Frame frame[3], Ray *ray, Index entry)
{
    Ray inside = *ray;
    double longest_ago = 0;
    for (int side = 0; side < 3; side++) {
        Ray seen = ray_in_side(frame, inside, side);
        if (seen.side == entry || seen.heading.y >= 0)
            continue;
        double ago = seen.point.y / seen.heading.y;
        if (ago > longest_ago) {
            longest_ago = ago;
            *ray = seen;
        }
    }
    return longest_ago > 0;
}

Crossing ray_crossing(const Mesh *mesh, Ray ray)
{
    double x = ray.point.x - ray.heading.x * (ray.point.y / ray.heading.y);
    return (Crossing){ray.side, clamped(x / mesh->length[ray.side], 0, 1)};
}

TraceEnd trace(const Mesh *mesh, Ray *ray, double distance, CrossingList *crossed)
{
    /* A geodesic can cross a face many times, but rounding must not keep it going for ever. */
    int64_t steps_left = 64 * (int64_t)mesh->face_count + SPARE_STEPS;
    ray->point = vec2_add(ray->point, vec2_scale(ray->heading, distance));
    for (Index entry = NONE; steps_left > 0; steps_left--) {
        Frame frame[3];
        face_frames(mesh, face_of(ray->side), frame);
        if (!find_exit(frame, ray, entry))
            return TRACE_ARRIVED;
        entry = mesh->twin[ray->side];
        if (entry == NONE)
            return TRACE_BLOCKED;
        if (crossed && !LIST_PUSH(*crossed, ray_crossing(mesh, *ray)))
            return TRACE_NO_MEMORY;
        *ray = (Ray){entry, point_in_twin(frame, side_of(ray->side), ray->point),
                     vec2_negate(ray->heading)};
    }
    return TRACE_LOST;
}

SurfacePoint ray_point(const Mesh *mesh, Ray ray)
{
    SurfacePoint point = {.face = face_of(ray.side)};
    Frame frame[3];
    face_frames(mesh, point.face, frame);
    double sum = 0;
    for (int side = 0; side < 3; side++) {
        double height = point_in_side(frame, side_of(ray.side), side, ray.point).y;
        point.weight[previous(side)] = larger(height, 0) * frame[side].length;
        sum += point.weight[previous(side)];
    }
    for (int corner = 0; corner < 3; corner++)
        point.weight[corner] = sum > 0 ? point.weight[corner] / sum : 1.0 / 3;
    return point;
}
