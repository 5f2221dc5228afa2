/* One region: its patch, its windows, its diagram, and the dual (Liu et al. 2017, Procedure 5).
 * Each Voronoi vertex is a triangle, and each of its branches a side. */
#include "regions.h"

#include "base/sets.h"

/* Scans need about two windows a face. Fans on a convex outline need a number that grows with the
 * square of their size, and past this budget flips serve them better. */
enum {
    WINDOWS_A_FACE = 16,
    SPARE_WINDOWS = 1 << 18
};

/* A side of the patch, or of the dual that takes its faces' slots, as a half-edge of the mesh. */
static inline Index in_mesh(const Workshop *workshop, Index side)
{
    return 3 * workshop->face.item[face_of(side)] + side_of(side);
}

/* Makes a face the patch's next. While a region is gathered, `moved` holds these numbers. */
static inline bool enlist(const Regions *regions, Index face, Workshop *workshop, bool *abandoned)
{
    *abandoned |= regions->solved[face] == ABANDONED;
    workshop->counts.fallback_faces -= regions->solved[face] == ABANDONED;
    regions->solved[face] = regions->round;
    regions->moved[3 * face] = workshop->face.count;
    return LIST_PUSH(workshop->face, face);
}

static bool gather_face(const Regions *regions, Index number, Workshop *workshop, bool *abandoned)
{
    const Triangulation *triangulation = regions->triangulation;
    const Mesh *mesh = &triangulation->mesh;
    Patch *patch = &workshop->patch;
    Index first = 3 * number;
    if (!LIST_RESIZE(patch->frame, first + 3) || !LIST_RESIZE(patch->twin, first + 3) ||
        !LIST_RESIZE(patch->site, first + 3) || !LIST_RESIZE(workshop->outside, first + 3))
        return false;
    Index face = workshop->face.item[number];
    face_frames(mesh, face, patch->frame.item + first);
    for (int s = 0; s < 3; s++) {
        Index twin = mesh->twin[3 * face + s];
        patch->site.item[first + s] = mesh->tail[3 * face + s];
        patch->twin.item[first + s] = NONE;
        workshop->outside.item[first + s] = twin;
        if (twin == NONE || sets_find(regions->parent, face_of(twin)) != workshop->face.item[0])
            continue;
        Index beyond = face_of(twin);
        if (regions->solved[beyond] != regions->round &&
            !enlist(regions, beyond, workshop, abandoned))
            return false;
        patch->twin.item[first + s] = 3 * regions->moved[3 * beyond] + side_of(twin);
    }
    return true;
}

static Outcome gather(const Regions *regions, Index root, Workshop *workshop)
{
    bool abandoned = regions->round == LAST_ROUND;
    workshop->face.count = 0;
    if (!enlist(regions, root, workshop, &abandoned))
        return OUTCOME_NO_MEMORY;
    for (Index i = 0; i < workshop->face.count; i++)
        if (!gather_face(regions, i, workshop, &abandoned))
            return OUTCOME_NO_MEMORY;
    return abandoned ? OUTCOME_GAVE_UP : OUTCOME_DONE;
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
        Index end = branch[i].end;
        walls_left += (workshop->patch.twin.item[i] == NONE) - (end < 0);
        if (end < 0)
            length[i] = workshop->patch.frame.item[wall_end(end)].length;
        else
            length[i] = end < i ? length[end] : vec2_norm(branch[i].across);
    }
    for (Index i = 0; i < count; i += 3)
        if (!is_triangle(length + i))
            return OUTCOME_GAVE_UP;
    return walls_left == 0 ? OUTCOME_DONE : OUTCOME_GAVE_UP;
}

static void write_dual(const Regions *regions, const Workshop *workshop)
{
    Mesh *mesh = &regions->triangulation->mesh;
    for (Index i = 0; i < workshop->diagram.branch.count; i++) {
        const Branch *branch = &workshop->diagram.branch.item[i];
        Index h = in_mesh(workshop, i);
        mesh->tail[h] = branch->site;
        mesh->length[h] = workshop->length.item[i];
        if (side_of(i) == 0)
            mesh->cross[face_of(h)] = larger(vec2_cross(branch[0].across, branch[1].across), 0);
        if (branch->end >= 0) {
            mesh->twin[h] = in_mesh(workshop, branch->end);
        } else {
            Index wall = wall_end(branch->end);
            mesh->twin[h] = wall_end(workshop->outside.item[wall]);
            regions->moved[in_mesh(workshop, wall)] = h;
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

static Outcome compute_dual(Workshop *workshop)
{
    int64_t budget = WINDOWS_A_FACE * (int64_t)workshop->face.count + SPARE_WINDOWS;
    Outcome outcome = propagate_windows(&workshop->patch,
                                        (Index)(budget < INT32_MAX / 8 ? budget : INT32_MAX / 8),
                                        &workshop->windows);
    workshop->counts.windows += workshop->windows.window.count;
    if (outcome == OUTCOME_DONE)
        outcome = extract_diagram(&workshop->patch, &workshop->windows, &workshop->diagram);
    return outcome == OUTCOME_DONE ? measure_dual(workshop) : outcome;
}

bool solve_region(const Regions *regions, Index root, Workshop *workshop)
{
    Outcome outcome = gather(regions, root, workshop);
    if (outcome == OUTCOME_DONE)
        outcome = compute_dual(workshop);
    if (outcome == OUTCOME_DONE) {
        write_dual(regions, workshop);
        if (anchor_at_walls(regions, workshop))
            anchor_inside(regions, workshop);
    } else {
        for (Index i = 0; i < workshop->face.count; i++)
            regions->solved[workshop->face.item[i]] = ABANDONED;
        workshop->counts.fallback_faces += workshop->face.count;
    }
    return outcome != OUTCOME_NO_MEMORY;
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
