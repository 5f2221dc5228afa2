/* The distances between all pairs of sites. Each pair is measured once, from its first site, so the
 * matrix is symmetric to the last bit. */
#ifndef DISTANCE_MATRIX_H
#define DISTANCE_MATRIX_H

#include "base/observer.h"
#include "base/sparse.h"
#include "distance/field.h"

/* Has the pairs that are within the radius, and so the diagonal. False if memory ran out. */
bool sparse_distances(const Survey *survey, int threads, Observer observer, Sparse *matrix);

/* Row by row, and infinite for the other pairs. False if memory ran out. */
bool dense_distances(const Survey *survey, int threads, Observer observer, double *matrix);

#endif
