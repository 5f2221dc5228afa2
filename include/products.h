/* The files that can be made of a finished job. */
#ifndef PRODUCTS_H
#define PRODUCTS_H

#include "io/write.h"
#include "pipeline.h"

typedef enum {
    PRODUCT_RESULT,
    PRODUCT_LAPLACIAN,
    PRODUCT_MASS,
    PRODUCT_INTERPOLATION,
    PRODUCT_EDGES,
    PRODUCT_VORONOI,
    PRODUCT_OVERLAY,
    PRODUCT_PICTURE,
    PRODUCT_KINDS,
} Product;

typedef struct {
    const char *name; /* of its option */
    unsigned types;   /* a bit for each FileType that it can have */
    FileType usual;
    bool needs_positions;
} ProductTraits;

extern const ProductTraits PRODUCTS[PRODUCT_KINDS];

/* Where each product goes; NULL if it is not wanted. */
typedef struct {
    Output *output[PRODUCT_KINDS];
    FileType type[PRODUCT_KINDS];
} Order;

/* Fails if a loaded job cannot give all that is ordered. */
bool can_fill_order(const Job *job, const Order *order, Error *error);

/* Writes the products, and leaves their outputs open. An overlay needs `keep_file_faces`. */
bool fill_order(Job *job, const Order *order, Error *error);

#endif
