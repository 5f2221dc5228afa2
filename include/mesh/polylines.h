/* Curves in space, which may share their points. */
#ifndef MESH_POLYLINES_H
#define MESH_POLYLINES_H

#include "mesh/vertices.h"

/* All zeros is empty. A curve's segments follow each other, each from where the last one ended. */
typedef struct {
    PointList point;
    IndexList end;   /* two points for each segment */
    IndexList curve; /* for each segment, the number of its curve */
    Index curve_count;
} Polylines;

/* Adds a segment to the curve that is being made; counting it in `curve_count` ends that. False if
 * memory ran out. */
static inline bool add_segment(Polylines *lines, Index from, Index to)
{
    return LIST_PUSH(lines->end, from) && LIST_PUSH(lines->end, to) &&
           LIST_PUSH(lines->curve, lines->curve_count);
}

typedef struct {
    Vec3 end[2];
    Index group;
} Segment;

typedef LIST(Segment) SegmentList;

/* Joins the segments of each group where their ends are equal, into as few curves as they allow.
 * Those of no length are left out. Groups come in order. False if memory ran out. */
bool join_segments(const SegmentList *segments, Polylines *lines);

static inline void polylines_free(Polylines *lines)
{
    free(lines->point.item);
    free(lines->end.item);
    free(lines->curve.item);
    *lines = (Polylines){0};
}

#endif
