/* The state that the rounds of the Voronoi route share.
 *
 * A round has three loops: open_conflicts(), solve_region(), relink_walls(). Within each, faces
 * can be taken in any order and by any thread, with the same result. */
#ifndef DUAL_REGIONS_H
#define DUAL_REGIONS_H

#include <string.h>

#include "base/parallel.h"
#include "dual/route.h"
#include "voronoi/diagram.h"

/* Rounds count from 1. Marking a face with a round spares clearing the marks. */
typedef uint8_t Round;

enum {
    LAST_ROUND = 40,
    ABANDONED = UINT8_MAX, /* in `solved`, for good */
};

static inline Index next_marked(const Round *mark, Round round, Index face, Index end)
{
    if (face < end && mark[face] == round)
        return face;
    const Round *found = memchr(mark + face, round, (size_t)(end - face));
    return found ? (Index)(found - mark) : end;
}

/* The faces of a block that have a round's mark. Late rounds have few, and skip the rest fast. */
#define FOR_MARKED(face, mark, round, block)                                                       \
    for (Index face = next_marked(mark, round, (block).begin, (block).end); (face) < (block).end;  \
         (face) = next_marked(mark, round, (face) + 1, (block).end))

typedef struct {
    Triangulation *triangulation;
    Round round;
    /* By face: the last round in which it might be in conflict, was, and was replaced. */
    Round *suspect, *opened, *solved;
    Index *parent; /* by face: the regions, as disjoint sets */
    Index *moved;  /* by half-edge: where a wall of a solved region is now */
} Regions;

/* One thread's scratch, and its share of the counts. All zeros is ready for use. */
typedef struct {
    IndexList face;      /* of the region, by its number in the patch */
    IndexList outside;   /* by side: its twin in the mesh */
    LIST(double) length; /* by branch: of its dual edge */
    Patch patch;
    Windows windows;
    Diagram diagram;
    RouteCounts counts;
} Workshop;

/* Joins the faces on both sides of a block's edges in conflict. False if there are none. */
bool open_conflicts(const Regions *regions, Block block);

/* Replaces the faces of a region, named by its least one, with the dual of its Voronoi diagram, or
 * else abandons them. Until relink_walls(), a wall's twin is wall_end() of the one that it had.
 * False if memory ran out. */
bool solve_region(const Regions *regions, Index root, Workshop *workshop);

void workshop_free(Workshop *workshop);

#endif
