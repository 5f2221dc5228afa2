/* Uniform sites (Liu et al. 2017, Procedures 7 and 8): on the offending Delaunay edge itself. */
#ifndef REPAIR_UNIFORM_H
#define REPAIR_UNIFORM_H

#include "geodesic/trace.h"
#include "mesh/proper.h"

/* Whether one edge of a clash is so much the longer that only its loss can end the clash. */
bool is_lopsided(const Mesh *mesh, Clash clash);

/* The edge of a clash that is to go. */
Index offending_edge(const Mesh *mesh, Clash clash);

/* `generation` counts the sites that have led to this edge, one after another. */
SurfacePoint uniform_site(const Mesh *mesh, Index h, int generation);

#endif
