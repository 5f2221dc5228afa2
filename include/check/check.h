/* Verifying a result. Each function fails with STATUS_FAULT and names the first fault, or fails
 * for lack of memory. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "mesh/surface.h"

/* These take a valid mesh; see mesh_validate(). */
bool check_proper(const Mesh *mesh, int threads, Error *error);
bool check_delaunay(const Mesh *mesh, int threads, Error *error);
bool check_area(const Mesh *mesh, const Mesh *input, int threads, Error *error);

/* That each added vertex is the mix of input vertices that it says it is. */
bool check_places(const Vertices *vertices, Error *error);

/* That a result is the input's surface: the same vertices, topology, boundary and cone angles, and
 * the edges that every Delaunay triangulation of the input has. */
bool check_same_surface(const Surface *result, const Surface *input, int threads, Error *error);

#endif
