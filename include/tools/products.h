/* The files that can be made of a finished main job. */
#ifndef TOOLS_PRODUCTS_H
#define TOOLS_PRODUCTS_H

#include "tools/tool.h"

/* Writes the products, and leaves their outputs open. An overlay needs `keep_file_faces`. */
bool fill_order(Job *job, const Order *order, Error *error);

#endif
