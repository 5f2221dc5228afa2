/* Figures that describe a mesh. */
#ifndef MESH_STATISTICS_H
#define MESH_STATISTICS_H

#include "mesh/mesh.h"

typedef struct {
    Index unused_vertices, edges, boundary_edges;
    Index parts, boundaries;
    Index genus; /* of all parts together */
    double boundary_length;
} Topology;

/* False if memory ran out. */
bool find_topology(const Mesh *mesh, Topology *topology);

enum { ANGLE_BINS = 18 }; /* of ten degrees each */

typedef struct {
    double area;
    Index non_delaunay_edges;
    double least_angle, greatest_angle; /* in degrees */
    Index angles[ANGLE_BINS];
    /* Half the perimeter times the longest side, over 2 sqrt(3) times the area: 1 for an
     * equilateral face, and more for any other (Liu et al. 2017, section 5). */
    struct {
        double mean, greatest, deviation;
    } anisotropy;
} Quality;

Quality find_quality(const Mesh *mesh);

#endif
