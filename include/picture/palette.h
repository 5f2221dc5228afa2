/* Colours that tell faces apart. */
#ifndef PICTURE_PALETTE_H
#define PICTURE_PALETTE_H

#include "base/colour.h"
#include "mesh/mesh.h"

/* Gives each face of a mesh a light colour that its neighbours do not have, and returns those of
 * some pieces of the faces, for free(). NULL if memory ran out. */
Colour *colour_pieces(const Mesh *mesh, const Index *face_of_piece, Index count);

#endif
