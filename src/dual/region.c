/* One region: its patch, its windows, its diagram, and the dual (Liu et al. 2017, Procedure 5).
 * Each Voronoi vertex is a triangle, and each of its branches a side. */
#include "regions.h"

/* Scans need about two windows a face. Fans on a convex outline need a number that grows with the
 * square of their size, and past this budget flips serve them better. */
enum { WINDOWS_A_FACE = 16, SPARE_WINDOWS = 1 << 18 };

/* A side of the patch, or of the dual that takes its faces' slots, as a half-edge of the mesh. */
static inline Index in_mesh(const Workshop *workshop, Index side)
{
    return 3 * workshop->face.item[face_of(side)] + side_of(side);
}

/* Makes a face the patch's next, and asks for its data. While a region is gathered, `moved` holds
 * these numbers. The list has room. */
static inline void enlist(const Regions *regions, Index face, Workshop *workshop)
{
    const Mesh *mesh = &regions->triangulation->mesh;
    prefetch_lengths(mesh, face);
    PREFETCH(mesh->twin[3 * face + 1]);
    PREFETCH(mesh->tail[3 * face + 1]);
    PREFETCH(mesh->cross[face]);
    PREFETCH(regions->is_open[3 * face + 1]);
    regions->solved[face] = regions->round;
    regions->moved[3 * face] = workshop->face.count;
    workshop->face.item[workshop->face.count++] = face;
}

/* Breadth first from all roots together, so that a face's data have arrived when its turn comes. */
static bool list_faces(const Regions *regions, const Index *root, int count, Workshop *workshop)
{
    const Index *twin = regions->triangulation->mesh.twin;
    workshop->face.count = 0;
    if (!LIST_RESERVE(workshop->face, count))
        return false;
    for (int i = 0; i < count; i++)
        enlist(regions, root[i], workshop);
    for (Index i = 0; i < workshop->face.count; i++) {
        if (!LIST_RESERVE(workshop->face, workshop->face.count + 3))
            return false;
        Index first = 3 * workshop->face.item[i];
        const bool *is_open = &regions->is_open[first];
        for (unsigned sides = is_open[0] + 2u * is_open[1] + 4u * is_open[2]; sides;
             sides &= sides - 1) {
            Index beyond = face_of(twin[first + __builtin_ctz(sides)]);
            if (regions->solved[beyond] != regions->round)
                enlist(regions, beyond, workshop);
        }
    }
    return true;
}

static bool fill_patch(const Regions *regions, Workshop *workshop)
{
    const Mesh *mesh = &regions->triangulation->mesh;
    Patch *patch = &workshop->patch;
    Index sides = 3 * workshop->face.count;
    if (!LIST_RESIZE(patch->frame, sides) || !LIST_RESIZE(patch->twin, sides) ||
        !LIST_RESIZE(patch->site, sides) || !LIST_RESIZE(workshop->outside, sides))
        return false;
    for (Index i = 0; i < workshop->face.count; i++) {
        Index face = workshop->face.item[i];
        face_frames(mesh, face, patch->frame.item + 3 * i);
        for (Index h = 3 * face, side = 3 * i; side < 3 * i + 3; h++, side++) {
            Index inside = choose(regions->is_open[h], mesh->twin[h], h);
            Index number = regions->moved[3 * face_of(inside)];
            patch->twin.item[side] =
                choose(regions->is_open[h], 3 * number + side_of(inside), NONE);
            patch->site.item[side] = mesh->tail[h];
            workshop->outside.item[side] = mesh->twin[h];
            PREFETCH(mesh->outgoing[mesh->tail[h]]);
        }
    }
    return true;
}

/* Each edge's length is computed once, and a wall keeps the one that it has. */
static Outcome measure_dual(Workshop *workshop)
{
    const Branch *branch = workshop->diagram.branch.item;
    Index count = workshop->diagram.branch.count;
    if (!LIST_RESIZE(workshop->length, count))
        return OUTCOME_NO_MEMORY;
    double *length = workshop->length.item;
    Index walls_left = 0;
    for (Index i = 0; i < count; i++) {
        bool is_wall = branch[i].end < 0;
        walls_left += (workshop->patch.twin.item[i] == NONE) - is_wall;
        const double candidate[2] = {
            vec2_norm(branch[choose(is_wall, i, index_min(i, branch[i].end))].across),
            workshop->patch.frame.item[choose(is_wall, wall_end(branch[i].end), i)].length};
        length[i] = candidate[is_wall];
    }
    for (Index i = 0; i < count; i += 3)
        if (!is_triangle(length + i))
            return OUTCOME_GAVE_UP;
    return walls_left == 0 ? OUTCOME_DONE : OUTCOME_GAVE_UP;
}

static void write_dual(const Regions *regions, const Workshop *workshop)
{
    Mesh *mesh = &regions->triangulation->mesh;
    for (Index i = 0; i < workshop->face.count; i++) {
        Index face = workshop->face.item[i];
        const Branch *branch = &workshop->diagram.branch.item[3 * i];
        const double *length = &workshop->length.item[3 * i];
        mesh->cross[face] =
            fabs(vec2_cross(branch[2].across, branch[length[1] < length[0]].across));
        for (int s = 0; s < 3; s++) {
            Index h = 3 * face + s;
            bool is_wall = branch[s].end < 0;
            Index side = choose(is_wall, wall_end(branch[s].end), branch[s].end);
            Index slot = in_mesh(workshop, side);
            mesh->tail[h] = branch[s].site;
            mesh->length[h] = length[s];
            mesh->twin[h] = choose(is_wall, wall_end(workshop->outside.item[side]), slot);
            Index unused;
            Index *const record[2] = {&unused, &regions->moved[slot]};
            *record[is_wall] = h;
        }
    }
}

/* Turns clockwise about a side's tail as far as a wall or `stop`, and adds up the angle. */
static Index turn_right_to(const Patch *patch, Index side, Index stop, double *angle)
{
    while (patch->twin.item[side] != NONE) {
        side = next(patch->twin.item[side]);
        *angle += vec2_angle(patch->frame.item[side].corner);
        if (side == stop)
            break;
    }
    return side;
}

/* Gives a new `outgoing` half-edge to each vertex that had one in the region. A vertex on a wall
 * takes that wall. An inner vertex gets wall_end() of its old side, for now; true if there is one.
 * Other threads only compare `outgoing` with half-edges of their own. */
static bool anchor_at_walls(const Regions *regions, Workshop *workshop)
{
    Triangulation *triangulation = regions->triangulation;
    const Patch *patch = &workshop->patch;
    Index *outgoing = triangulation->mesh.outgoing;
    IndexList *anchors = &workshop->outside;
    anchors->count = 0;
    for (Index side = 0; side < side_count(patch); side++) {
        anchors->item[anchors->count] = side;
        anchors->count += SHARED_LOAD(outgoing[patch->site.item[side]]) == in_mesh(workshop, side);
    }
    for (Index i = 0; i < anchors->count; i++)
        PREFETCH(triangulation->bearing[patch->site.item[anchors->item[i]]]);
    bool has_inner = false;
    for (Index i = 0; i < anchors->count; i++) {
        Index side = anchors->item[i];
        Index vertex = patch->site.item[side];
        double angle = 0;
        Index wall = turn_right_to(patch, side, side, &angle);
        if (patch->twin.item[wall] != NONE) {
            SHARED_STORE(outgoing[vertex], wall_end(side));
            has_inner = true;
            continue;
        }
        SHARED_STORE(outgoing[vertex], regions->moved[in_mesh(workshop, wall)]);
        if (wall != side)
            triangulation->bearing[vertex] -= angle;
    }
    return has_inner;
}

/* An inner vertex takes its first dual edge, whose direction the windows know. */
static void anchor_inside(const Regions *regions, const Workshop *workshop)
{
    Triangulation *triangulation = regions->triangulation;
    Index *outgoing = triangulation->mesh.outgoing;
    for (Index i = 0; i < workshop->diagram.branch.count; i++) {
        const Branch *branch = &workshop->diagram.branch.item[i];
        Index mark = SHARED_LOAD(outgoing[branch->site]);
        if (mark >= 0)
            continue;
        double angle;
        Index corner = direction_at_site(&workshop->patch, &workshop->windows, branch->image,
                                         branch->frame, branch->across, &angle);
        if (corner != wall_end(mark))
            turn_right_to(&workshop->patch, corner, wall_end(mark), &angle);
        triangulation->bearing[branch->site] += angle;
        outgoing[branch->site] = in_mesh(workshop, i);
    }
}

static Outcome compute_dual(Workshop *workshop, Index spare_windows)
{
    int64_t budget = WINDOWS_A_FACE * (int64_t)workshop->face.count + spare_windows;
    Outcome outcome = propagate_windows(&workshop->patch,
                                        (Index)(budget < INT32_MAX / 8 ? budget : INT32_MAX / 8),
                                        &workshop->windows);
    workshop->counts.windows += workshop->windows.window.count;
    if (outcome == OUTCOME_DONE)
        outcome = extract_diagram(&workshop->patch, &workshop->windows, &workshop->diagram);
    return outcome == OUTCOME_DONE ? measure_dual(workshop) : outcome;
}

static Outcome replace_by_dual(const Regions *regions, Index spare_windows, Workshop *workshop)
{
    if (regions->round == LAST_ROUND)
        return OUTCOME_GAVE_UP;
    if (!fill_patch(regions, workshop))
        return OUTCOME_NO_MEMORY;
    Outcome outcome = compute_dual(workshop, spare_windows);
    if (outcome == OUTCOME_DONE) {
        write_dual(regions, workshop);
        if (anchor_at_walls(regions, workshop))
            anchor_inside(regions, workshop);
    }
    return outcome;
}

static void mark_solved(const Regions *regions, const Workshop *workshop, Round mark)
{
    for (Index i = 0; i < workshop->face.count; i++)
        regions->solved[workshop->face.item[i]] = mark;
}

/* Most regions have two faces. Many in one patch make loops that are long enough to run well. If
 * that fails, each is tried alone, with the whole budget. */
bool solve_regions(const Regions *regions, const Index *root, int count, Workshop *workshop)
{
    if (!list_faces(regions, root, count, workshop))
        return false;
    Outcome outcome = replace_by_dual(regions, count == 1 ? SPARE_WINDOWS : 0, workshop);
    if (outcome != OUTCOME_GAVE_UP)
        return outcome == OUTCOME_DONE;
    mark_solved(regions, workshop, count == 1 ? ABANDONED : 0);
    workshop->counts.fallback_faces += count == 1 ? workshop->face.count : 0;
    for (int i = 0; count > 1 && i < count; i++)
        if (!solve_regions(regions, root + i, 1, workshop))
            return false;
    return true;
}

void workshop_free(Workshop *workshop)
{
    free(workshop->face.item);
    free(workshop->outside.item);
    free(workshop->length.item);
    patch_free(&workshop->patch);
    windows_free(&workshop->windows);
    diagram_free(&workshop->diagram);
}
