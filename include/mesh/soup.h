/* A mesh as a file gives it: polygons that may be glued in any way, or not at all. */
#ifndef MESH_SOUP_H
#define MESH_SOUP_H

#include "mesh/vertices.h"

typedef struct {
    Vertices vertices;
    IndexList corner; /* the vertices of all faces, face after face */
    Index face_count;
    IndexList end; /* where each face's corners end; empty while all faces are triangles */

    /* Only from a .idt file: for each corner, the side that starts there. `twin` may be NULL. */
    double *length;
    Index *twin;
} Soup;

/* Closes a face of the corners pushed since the last one. False if memory ran out. */
bool soup_end_face(Soup *soup);
void soup_free(Soup *soup);

static inline Index soup_face_start(const Soup *soup, Index face)
{
    return soup->end.count > 0 && face > 0 ? soup->end.item[face - 1] : 3 * face;
}

#endif
