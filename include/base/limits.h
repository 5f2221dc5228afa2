/* The largest inputs that are taken; docs/limits.md states them for users. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

#include <stdint.h>

enum {
    /* Three half-edges a face, and room for added vertices, fit a 32-bit Index. */
    MAX_FACES = 400000000,
    MAX_VERTICES = 400000000,
    MAX_RESULT_FACES = 700000000,
    MAX_CORNERS = 3 * MAX_FACES,
    MAX_POLYGON_CORNERS = 1000000,
    /* Of result edges with input edges. There can be as many as their product. */
    MAX_CROSSINGS = 100000000,
    MAX_SAMPLES = 100000000,
    MAX_ITERATIONS = 100000,
    MAX_LEVELS = 1000,
    MAX_CONTOUR_STEPS = 4000000, /* cells and segments, and some more for each face */
    MAX_DENSE_SITES = 46000,     /* their square fits an Index */
    MAX_THREADS = 256,
};

#define MAX_FILE_BYTES (UINT64_C(256) << 30)

/* Areas are computed from products of four lengths, which must neither overflow nor vanish. */
#define MAX_COORDINATE 1e50
#define MIN_LENGTH 1e-50

/* A weight is a squared length. A density scales lengths, and its range keeps them within those. */
#define MAX_WEIGHT 1e110
#define MIN_DENSITY 1e-20
#define MAX_DENSITY 1e20

/* Of a site, in any unit; and its share of all, below which rounding cannot draw its cell. */
#define MAX_MASS 1e150
#define MIN_MASS_SHARE 1e-30

/* Of --tolerance. Any less is lost in the rounding of distances and masses. */
#define MIN_TOLERANCE 1e-12

/* The lengths of a .idt file may go further, since widening and long geodesics do. */
#define MIN_GIVEN_LENGTH 1e-75
#define MAX_GIVEN_LENGTH 1e70

#endif
