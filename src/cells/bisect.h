/* The bisectors in a convex polygon whose outline has its sites, and that hides no other site. A
 * key point is where the outline's site changes. */
#ifndef CELLS_BISECT_H
#define CELLS_BISECT_H

#include "lamps.h"
#include "subdivision.h"

typedef struct {
    Subdivision *parts;
    Lamps lamps;
    double tolerance;
    LIST(Vec2) outline;
    IndexList key; /* the arcs that start at key points, in order */
} Polygon;

/* Fills in the outline and the keys. False if memory ran out. */
bool survey_polygon(Polygon *polygon, Index first);

/* How far a ray from a place can go within the outline. */
double room_ahead(const Polygon *polygon, Vec2 place, Vec2 direction);

/* The mean of the key points. */
SurfacePoint middle_of_keys(const Polygon *polygon);

/* Whether the keys' sites, three or more, are all equally near one point of the polygon. */
bool find_voronoi_vertex(const Polygon *polygon, SurfacePoint *vertex);

/* These draw the bisectors: between two key points, or from all to one point. False if memory ran
 * out. */
bool join_two_keys(const Polygon *polygon);
bool join_keys_at(const Polygon *polygon, SurfacePoint vertex);

#endif
