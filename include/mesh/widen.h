/* Giving flat faces an area, in the metric alone. No length ever shrinks. */
#ifndef MESH_WIDEN_H
#define MESH_WIDEN_H

#include "base/memory.h"
#include "mesh/mesh.h"

/* Gives each edge of no length a tiny one, in the scale of the nearest face that has a length.
 * `faces` lists all faces with such edges, and `scale` serves where there is none near. False if
 * memory ran out. */
bool lengthen_null_edges(Mesh *mesh, const IndexList *faces, double scale);

/* Raises short sides until the triangle inequality has a slack of this share of the longest side,
 * in the listed faces and in all that they disturb. Empties the list. False if memory ran out. */
bool widen_faces(Mesh *mesh, IndexList *faces, double slack);

#endif
