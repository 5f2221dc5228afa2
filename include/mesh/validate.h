/* The invariants of a Mesh, tested. */
#ifndef MESH_VALIDATE_H
#define MESH_VALIDATE_H

#include "base/error.h"
#include "mesh/mesh.h"

/* Twins are mutual, join the same vertices and have the same length; each vertex has one fan; each
 * face keeps the strict triangle inequality. Indices must be in range. Fails with STATUS_FAULT. */
bool mesh_validate(const Mesh *mesh, int threads, Error *error);

#endif
