/* The metric of a mesh in space. */
#ifndef MESH_MEASURE_H
#define MESH_MEASURE_H

#include "mesh/surface.h"

/* Sets the lengths from the positions, and widens flat faces. Fails if all faces are flat. */
bool measure_surface(Surface *surface, int threads, Error *error);

#endif
