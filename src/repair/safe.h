/* Topologically safe sites (Liu et al. 2017, sections 3.3, 4.3 and 4.4). */
#ifndef REPAIR_SAFE_H
#define REPAIR_SAFE_H

#include "dual/triangulation.h"
#include "mesh/proper.h"

/* The circle of radius epsilon about a vertex, on which its topologically safe sites lie. */
typedef struct {
    Index centre;
    double epsilon;
} SafeCircle;

/* Definition 7: a radius within which a new site destroys no Voronoi edge of two other cells. */
double safe_radius(const Triangulation *triangulation, Index vertex);

/* Procedures 3 and 4: the point of the circle that is on the way to an offending Voronoi edge. The
 * clash is at the circle's centre or at a site on it. False if a boundary is in the way. */
bool safe_site(const Triangulation *triangulation, SafeCircle circle, Index vertex, Clash clash,
               SurfacePoint *site);

#endif
