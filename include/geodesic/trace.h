/* Straight walks across the faces of a mesh. */
#ifndef GEODESIC_TRACE_H
#define GEODESIC_TRACE_H

#include "geodesic/frame.h"
#include "mesh/surface.h"

/* A point of a face and a unit direction, both in the frame of one of its sides. */
typedef struct {
    Index side;
    Vec2 point, heading;
} Ray;

typedef struct {
    Index face;
    double weight[3]; /* of its corners: none negative, and their sum 1 */
} SurfacePoint;

/* A place where a curve leaves a face. */
typedef struct {
    Index side;
    double fraction; /* of the way along it */
} Crossing;

typedef LIST(Crossing) CrossingList;

/* The point at a fraction of the way along a half-edge. */
static inline SurfacePoint point_on_side(Index h, double fraction)
{
    SurfacePoint point = {.face = face_of(h)};
    point.weight[side_of(h)] = 1 - fraction;
    point.weight[side_of(next(h))] = fraction;
    return point;
}

static inline SurfacePoint face_centre(Index face)
{
    return (SurfacePoint){face, {1.0 / 3, 1.0 / 3, 1.0 / 3}};
}

/* A share of the way between two points of a face. The shares 0 and 1 give them exactly. */
static inline SurfacePoint point_between(SurfacePoint a, SurfacePoint b, double share)
{
    for (int i = 0; i < 3; i++)
        a.weight[i] = (1 - share) * a.weight[i] + share * b.weight[i];
    return a;
}

/* Whether a point of h's face is on h, or at one of its ends. */
static inline bool lies_on_side(SurfacePoint point, Index h)
{
    return point.weight[side_of(previous(h))] == 0;
}

/* The ray from a vertex, at an angle counter-clockwise from its `outgoing` half-edge. The angle is
 * taken modulo the cone angle; on the boundary it is clamped. */
Ray ray_from_vertex(const Mesh *mesh, Index vertex, double angle);

/* The ray from a point, at an angle from side 0 of its face. */
Ray ray_from_point(const Mesh *mesh, SurfacePoint point, double angle);

typedef enum {
    TRACE_ARRIVED,
    TRACE_BLOCKED, /* by the boundary: that is the ray's side now, and its point is beyond */
    TRACE_LOST,    /* in rounding, after more steps than any geodesic needs */
    TRACE_NO_MEMORY,
} TraceEnd;

/* Moves the ray along its geodesic. If there is a list, it gets the interior edges on the way. */
TraceEnd trace(const Mesh *mesh, Ray *ray, double distance, CrossingList *crossed);

/* Where a ray has crossed its side, within the last `distance` of its way. */
Crossing ray_crossing(const Mesh *mesh, Ray ray, double distance);

/* The ray's point. It moves to the nearest side of its face if it is outside, or if that is an
 * interior edge within reach. */
SurfacePoint ray_point(const Mesh *mesh, Ray ray, double reach);

/* Where these are in space. */
Vec3 point_position(const Surface *surface, SurfacePoint point);
Vec3 crossing_position(const Surface *surface, Crossing crossing);

#endif
