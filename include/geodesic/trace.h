/* Straight walks across the faces of a mesh. */
#ifndef GEODESIC_TRACE_H
#define GEODESIC_TRACE_H

#include "geodesic/frame.h"

/* A point of a face and a unit direction, both in the frame of one of its sides. */
typedef struct {
    Index side;
    Vec2 point, heading;
} Ray;

typedef struct {
    Index face;
    double weight[3]; /* of its corners: none negative, and their sum 1 */
} SurfacePoint;

/* The ray from a vertex, at an angle counter-clockwise from its `outgoing` half-edge. The angle is
 * taken modulo the cone angle; on the boundary it is clamped. */
Ray ray_from_vertex(const Mesh *mesh, Index vertex, double angle);

/* Moves the ray along its geodesic. False if the boundary is in the way: the ray is then in the
 * last face that it reached, and its point outside. */
bool trace(const Mesh *mesh, Ray *ray, double distance);

/* The ray's point, moved into its face if it is outside. */
SurfacePoint ray_point(const Mesh *mesh, Ray ray);

#endif
