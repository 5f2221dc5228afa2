#include "mesh/metric.h"

void refine_shape(const Mesh *mesh, const Surface *input, Index face, Shape *shape)
{
    const Vec3 *position = input->vertices.position.item;
    Vec3 side[3];
    int longest = 0;
    for (int i = 0; i < 3; i++) {
        Index h = 3 * face + i;
        if (!input->embedded || index_max(mesh->tail[h], head(mesh, h)) >= input->mesh.vertex_count)
            return;
        side[i] = vec3_sub(position[head(mesh, h)], position[mesh->tail[h]]);
        if (vec3_norm(side[i]) != mesh->length[h])
            return;
        longest = mesh->length[h] > mesh->length[3 * face + longest] ? i : longest;
    }
    double cross = vec3_norm(vec3_cross(side[next(longest)], side[previous(longest)]));
    if (cross <= FLAT_HEIGHT * vec3_dot(side[longest], side[longest]))
        return;
    shape->cross = cross;
    for (int i = 0; i < 3; i++)
        shape->dot[i] = -vec3_dot(side[i], side[previous(i)]);
}

double corner_angle(const Mesh *mesh, const Surface *input, Index h)
{
    Shape shape = face_shape(mesh, input, face_of(h));
    return atan2(shape.cross, shape.dot[side_of(h)]);
}

double cone_angle(const Mesh *mesh, const Surface *input, Index vertex)
{
    double sum = 0;
    FOR_STAR (h, mesh, vertex)
        sum += corner_angle(mesh, input, h);
    return sum;
}

/* The angle opposite h as a vector, of no particular length. */
static Vec2 opposite_corner(const Mesh *mesh, Index h)
{
    const double *length = mesh->length;
    return (Vec2){corner_dot(length[next(h)], length[previous(h)], length[h]),
                  twice_area(sort_sides(&length[h - side_of(h)]))};
}

/* An angle changes by a / 2A times the change of a side, where a is the side opposite. */
static double angle_doubt(const Mesh *mesh, Index h, Vec2 corner)
{
    const double *length = mesh->length;
    double perimeter = length[h] + length[next(h)] + length[previous(h)];
    return LENGTH_ROUNDING * length[h] * perimeter / corner.y;
}

Estimate opposite_angle(const Mesh *mesh, Index h)
{
    Vec2 corner = opposite_corner(mesh, h);
    return (Estimate){vec2_angle(corner), angle_doubt(mesh, h, corner)};
}

Estimate delaunay_excess(const Mesh *mesh, Index h)
{
    Vec2 alpha = opposite_corner(mesh, h);
    Vec2 beta = opposite_corner(mesh, mesh->twin[h]);
    Vec2 past_pi = vec2_negate(vec2_rotate(alpha, beta));
    /* Grids are full of ties, where the tangent serves as the angle and saves its time. */
    bool tiny = fabs(past_pi.y) < DELAUNAY_TIE_LIMIT * past_pi.x;
    return (Estimate){tiny ? past_pi.y / past_pi.x : vec2_angle(past_pi),
                      angle_doubt(mesh, h, alpha) + angle_doubt(mesh, mesh->twin[h], beta)};
}

/* A side's relative change moves the area by its square times half the cotangent opposite. */
static double area_doubt(const double length[3], Shape shape)
{
    double sum = 0;
    for (int i = 0; i < 3; i++)
        sum += length[i] * length[i] * fabs(shape.dot[previous(i)]);
    return LENGTH_ROUNDING * sum / (2 * shape.cross);
}

Estimate surface_area(const Mesh *mesh, const Surface *input, Index first_face, Index end_face)
{
    Estimate area = {0};
    for (Index face = first_face; face < end_face; face++) {
        const double *length = &mesh->length[3 * face];
        SortedSides sides = sort_sides(length);
        double cross = twice_area(sides);
        if (cross < THIN_HEIGHT * sides.longest * sides.longest) {
            Shape shape = face_shape(mesh, input, face);
            cross = shape.cross;
            area.doubt += area_doubt(length, shape);
        }
        area.value += cross / 2;
    }
    return area;
}
