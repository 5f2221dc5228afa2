#include "mesh/statistics.h"

#include "base/memory.h"
#include "base/sets.h"
#include "mesh/delaunay.h"

/* The sets of vertices that edges join: all edges, or those of the boundary. */
static Index count_components(const Mesh *mesh, bool of_boundary, Index *parent)
{
    sets_reset(parent, 0, mesh->vertex_count);
    for (Index h = 0; h < halfedge_count(mesh); h++)
        if (mesh->twin[h] == NONE || (!of_boundary && mesh->twin[h] > h))
            sets_join(parent, mesh->tail[h], head(mesh, h));
    Index count = 0;
    for (Index v = 0; v < mesh->vertex_count; v++)
        count += parent[v] == v && (of_boundary ? on_boundary(mesh, v) : mesh->outgoing[v] != NONE);
    return count;
}

bool find_topology(const Mesh *mesh, Topology *topology)
{
    Index *parent;
    if (!NEW(parent, mesh->vertex_count))
        return false;
    *topology = (Topology){.parts = count_components(mesh, false, parent),
                           .boundaries = count_components(mesh, true, parent)};
    free(parent);
    for (Index v = 0; v < mesh->vertex_count; v++) {
        topology->unused_vertices += mesh->outgoing[v] == NONE;
        topology->boundary_edges += on_boundary(mesh, v);
        topology->boundary_length += on_boundary(mesh, v) ? mesh->length[mesh->outgoing[v]] : 0;
    }
    topology->edges =
        topology->boundary_edges + (halfedge_count(mesh) - topology->boundary_edges) / 2;
    Index euler =
        mesh->vertex_count - topology->unused_vertices - topology->edges + mesh->face_count;
    topology->genus = topology->parts - (euler + topology->boundaries) / 2;
    return true;
}

static void count_angle(Quality *quality, double radians)
{
    double degrees = radians * (180 / PI);
    quality->least_angle = smaller(quality->least_angle, degrees);
    quality->greatest_angle = larger(quality->greatest_angle, degrees);
    /* Right and equilateral angles are on the edges of bins, and must not scatter by rounding. */
    quality->angles[index_min((Index)(degrees / 10 + DELAUNAY_TIE), ANGLE_BINS - 1)]++;
}

Quality find_quality(const Mesh *mesh)
{
    Quality quality = {.least_angle = 180};
    double squares = 0; /* about the mean, which is updated face by face as Welford does it */
    for (Index face = 0; face < mesh->face_count; face++) {
        Shape shape = face_shape(mesh, face);
        for (Index h = 3 * face; h < 3 * face + 3; h++) {
            count_angle(&quality, atan2(shape.cross, shape.dot[side_of(h)]));
            quality.non_delaunay_edges += mesh->twin[h] > h && violates_delaunay(mesh, h);
        }
        SortedSides sides = sort_sides(&mesh->length[3 * face]);
        double perimeter = sides.longest + sides.middle + sides.shortest;
        double anisotropy = perimeter * sides.longest / (2 * sqrt(3) * shape.cross);
        double offset = anisotropy - quality.anisotropy.mean;
        quality.anisotropy.mean += offset / (face + 1);
        quality.anisotropy.greatest = larger(quality.anisotropy.greatest, anisotropy);
        squares += offset * (anisotropy - quality.anisotropy.mean);
        quality.area += shape.cross / 2;
    }
    quality.anisotropy.deviation = sqrt(larger(squares, 0) / mesh->face_count);
    return quality;
}
