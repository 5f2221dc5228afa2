/* Putting faces that are near in space near in memory. */
#ifndef MESH_ORDER_H
#define MESH_ORDER_H

#include "base/vec.h"
#include "mesh/mesh.h"

/* A smaller mesh fits the cache in any order, and keeps the one that it has. */
enum { FACES_WORTH_ORDERING = 1 << 17 };

/* Writes the mesh's `tail` with its faces in a new order. Vertices keep their numbers. False if
 * memory ran out. */
bool order_faces(const Mesh *mesh, const Vec3 *position, int threads, Index *ordered);

#endif
