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
    LIST(Vec2) outline; /* the weights of the face's corners 1 and 2 */
    IndexList key;      /* the arcs that start at key points, in order */
} Polygon;

/* Fills in the outline and the keys. False if memory ran out. */
bool survey_polygon(Polygon *polygon, Index first);

bool is_inside(const Polygon *polygon, Vec2 place);

/* The mean of the key points. */
SurfacePoint middle_of_keys(const Polygon *polygon);

/* Whether two keys have the same site. */
bool find_repeated_site(const Polygon *polygon, Index key[2]);

/* Whether the keys' sites, three or more, are all equally near one point of the polygon. */
bool find_voronoi_vertex(const Polygon *polygon, SurfacePoint *vertex);

/* These draw the bisectors: between two key points, or from all to one point. False if memory ran
 * out. */
bool join_two_keys(const Polygon *polygon);
bool join_keys_at(const Polygon *polygon, SurfacePoint vertex);

#endif
