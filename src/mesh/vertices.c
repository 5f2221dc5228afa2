#include "mesh/vertices.h"

const char *const ADDED_KIND_NAMES[ADDED_KINDS] = {"site", "copy", "boundary", "steiner"};

/* Offsets from one corner keep their digits far from the origin, and leave a copy exact. */
Vec3 added_position(const Vertices *vertices, const AddedVertex *added)
{
    const Vec3 *position = vertices->position.item;
    Vec3 base = position[added->corner[0]];
    Vec3 to_second = vec3_scale(vec3_sub(position[added->corner[1]], base), added->weight[1]);
    Vec3 to_third = vec3_scale(vec3_sub(position[added->corner[2]], base), added->weight[2]);
    return vec3_add(base, vec3_add(to_second, to_third));
}

bool vertices_add(Vertices *vertices, AddedVertex added)
{
    Vec3 position = added_position(vertices, &added);
    return LIST_PUSH(vertices->position, position) && LIST_PUSH(vertices->added, added);
}

void vertices_free(Vertices *vertices)
{
    free(vertices->position.item);
    free(vertices->added.item);
    free(vertices->welded.item);
    *vertices = (Vertices){0};
}
