/* From a soup of polygons to a surface. */
#ifndef MESH_BUILD_H
#define MESH_BUILD_H

#include "mesh/surface.h"

typedef struct {
    bool weld;
    double weld_tolerance;
    bool keep_file_faces;
} SurfaceOptions;

/* Cuts polygons into triangles, welds if asked, cleans up and measures. It takes over the soup's
 * arrays; both soup and surface must be freed afterwards, whatever the outcome. A soup with
 * lengths is not cleaned up: it fails with STATUS_FAULT unless it is valid as it stands. */
bool surface_build(Soup *soup, SurfaceOptions options, int threads, Surface *surface, Error *error);

#endif
