/* Topologically safe sites (Liu et al. 2017, sections 3.3, 4.3 and 4.4). */
#ifndef REPAIR_SAFE_H
#define REPAIR_SAFE_H

#include "dual/triangulation.h"

/* The circle of radius epsilon about a vertex, on which its topologically safe sites lie. */
typedef struct {
    Index centre;
    double epsilon;
} SafeCircle;

/* Definition 7: a radius within which a new site destroys no Voronoi edge of two other cells. */
double safe_radius(const Triangulation *triangulation, Index vertex);

/* A direction from a circle's centre, and what a site there would gain: the angle by which it is
 * better aimed than the site that is there now. */
typedef struct {
    double angle; /* from the centre's `outgoing` half-edge */
    double gain;
} Aim;

/* Procedures 3 and 4: the direction to the middle of the Voronoi edge of an interior half-edge,
 * which leaves the centre or a site on its circle. A site that way takes that point over. */
Aim aim_at_voronoi_edge(const Triangulation *triangulation, Index centre, Index h);

/* The point of a circle in a direction. False if the boundary or a vertex is in the way, or if the
 * circle is too small for the lengths round it to tell. */
bool safe_site(const Triangulation *triangulation, SafeCircle circle, double angle,
               SurfacePoint *site);

#endif
