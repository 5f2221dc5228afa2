#include "mesh/surface.h"

void surface_free(Surface *surface)
{
    vertices_free(&surface->vertices);
    mesh_free(&surface->mesh);
    free(surface->file_face);
    free(surface->file_corner.item);
}
