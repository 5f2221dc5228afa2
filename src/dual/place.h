/* Finding an inserted vertex on the input. */
#ifndef DUAL_PLACE_H
#define DUAL_PLACE_H

#include "dual/triangulation.h"

/* The place of a vertex whose neighbours have theirs. Also sets its bearing. If it is on an input
 * edge, the weight of the corner opposite is exactly 0. */
SurfacePoint find_place(Triangulation *triangulation, Index vertex);

#endif
