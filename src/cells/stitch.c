/* Each edge gets the points that any of its faces has put on it, and every side of a tile that runs
 * along the edge passes through all of them. So faces need not agree for the result to be closed.
 */
#include "base/sets.h"
#include "cells/cells.h"
#include "geodesic/nearest.h"
#include "mesh/polygon.h"

/* A node on an edge. */
typedef struct {
    double fraction;
    Index node; /* counted through all blocks */
} Stop;

typedef struct {
    const Atlas *atlas;
    const Tiling *tiling;
    Cells *cells;
    Index *point; /* of each node */
    Index *first; /* of each edge, its first stop, and later its first point; and then the end */
    LIST(Stop) stop;
    IndexList outline;  /* of the tile at hand */
    PointList shape;    /* the weights of those points */
    IndexList numbers;  /* 0, 1, 2... */
    IndexList triangle; /* corners, as places in the outline */
    Clipper clipper;
} Stitcher;

static double fraction_along(const Atlas *atlas, Index h, SurfacePoint point)
{
    return point.weight[side_of(atlas->link[h].is_reversed ? h : next(h))];
}

/* Once to count the stops of each edge, and once to list them. */
static void visit_stops(Stitcher *work, bool lists)
{
    const Atlas *atlas = work->atlas;
    Index number = 0;
    for (Index b = 0; b < work->tiling->block_count; b++) {
        const TileBlock *block = &work->tiling->block[b];
        for (Index i = 0; i < block->node.count; i++, number++) {
            SurfacePoint point = snapped(block->node.item[i]);
            Index corner = corner_at(point);
            Index side = side_under(point);
            work->point[number] = corner == NONE ? NONE : atlas->link[corner].point;
            if (corner != NONE || side == NONE)
                continue;
            Index *first = &work->first[atlas->link[side].edge];
            if (lists)
                work->stop.item[--*first] = (Stop){fraction_along(atlas, side, point), number};
            else
                ++*first;
        }
    }
}

static int by_fraction(const void *left, const void *right)
{
    const Stop *a = left;
    const Stop *b = right;
    return (a->fraction > b->fraction) - (a->fraction < b->fraction);
}

static bool number_stops(Stitcher *work, Index edge)
{
    Stop *stop = work->stop.item + work->first[edge];
    Index count = work->first[edge + 1] - work->first[edge];
    work->first[edge] = cell_point_count(work->cells);
    if (count > 2 || (count == 2 && stop[0].fraction > stop[1].fraction))
        qsort(stop, (size_t)count, sizeof *stop, by_fraction);
    for (Index i = 0; i < count; i++) {
        if ((i == 0 || stop[i].fraction - stop[i - 1].fraction > SITE_ON_SIDE) &&
            !LIST_PUSH(work->cells->place,
                       point_on_side(work->atlas->halfedge[edge], stop[i].fraction)))
            return false;
        work->point[stop[i].node] = cell_point_count(work->cells) - 1;
    }
    return true;
}

static bool number_edge_points(Stitcher *work)
{
    Index edges = work->atlas->edge_count;
    visit_stops(work, false);
    for (Index e = 0; e < edges; e++)
        work->first[e + 1] += work->first[e];
    if (!LIST_RESIZE(work->stop, work->first[edges] + 1))
        return false;
    visit_stops(work, true);
    for (Index e = 0; e < edges; e++)
        if (!number_stops(work, e))
            return false;
    work->first[edges] = cell_point_count(work->cells);
    return true;
}

static bool is_speck(SurfacePoint a, SurfacePoint b)
{
    return larger(fabs(a.weight[0] - b.weight[0]), fabs(a.weight[1] - b.weight[1])) <= SITE_ON_SIDE;
}

/* `point` starts at the block's nodes. */
static bool number_inner_points(Stitcher *work, const TileBlock *block, Index *point)
{
    Index *parent;
    if (!NEW(parent, block->node.count))
        return false;
    sets_reset(parent, 0, block->node.count);
    for (const Tile *tile = block->tile.item; tile < block->tile.item + block->tile.count; tile++) {
        const TileCorner *corner = &block->corner.item[tile->first];
        for (Index i = 0, j = tile->count - 1; i < tile->count; j = i++)
            if (point[corner[i].node] == NONE && point[corner[j].node] == NONE &&
                is_speck(tile_point(block, *tile, i), tile_point(block, *tile, j)))
                sets_join(parent, corner[i].node, corner[j].node);
    }
    bool ok = true;
    for (Index i = 0; ok && i < block->node.count; i++) {
        if (point[i] != NONE)
            continue;
        Index root = sets_find(parent, i);
        point[i] = root < i ? point[root] : cell_point_count(work->cells);
        ok = root < i || LIST_PUSH(work->cells->place, block->node.item[i]);
    }
    free(parent);
    return ok;
}

/* Going to a point and straight back leaves no trace. */
static bool extend_outline(Stitcher *work, Index point, SurfacePoint place)
{
    const Index *end = work->outline.item + work->outline.count;
    if (work->outline.count >= 1 && end[-1] == point)
        return true;
    if (work->outline.count >= 2 && end[-2] == point) {
        work->shape.count = --work->outline.count;
        return true;
    }
    return LIST_PUSH(work->outline, point) &&
           LIST_PUSH(work->shape, (Vec3){place.weight[0], place.weight[1], place.weight[2]});
}

/* A point's place in the order of an edge's points, with the edge's ends before and after those. */
static Index rank_along(const Stitcher *work, Index h, Index point, SurfacePoint place)
{
    const Index *first = &work->first[work->atlas->link[h].edge];
    double fraction = fraction_along(work->atlas, h, place);
    return corner_at(place) == NONE ? point : fraction == 0 ? first[0] - 1 : first[1];
}

static bool pass_stops(Stitcher *work, Index h, Index from, Index to)
{
    Index step = from < to ? 1 : -1;
    for (Index point = from + step; from != to && point != to; point += step) {
        SurfacePoint place = work->cells->place.item[point - work->cells->vertex_count];
        Index own = work->atlas->halfedge[work->atlas->link[h].edge];
        if (!extend_outline(work, point, point_across(work->atlas, place, own, h)))
            return false;
    }
    return true;
}

static bool trace_outline(Stitcher *work, const TileBlock *block, Tile tile, const Index *point)
{
    const TileCorner *corner = &block->corner.item[tile.first];
    SurfacePoint to = snapped(tile_point(block, tile, 0));
    work->outline.count = work->shape.count = 0;
    for (Index i = 0; i < tile.count; i++) {
        SurfacePoint from = to;
        Index start = point[corner[i].node];
        Index end = point[corner[i + 1 < tile.count ? i + 1 : 0].node];
        to = snapped(tile_point(block, tile, i + 1));
        bool ok = extend_outline(work, start, from);
        for (Index h = 3 * from.face; ok && h < 3 * from.face + 3; h++)
            if (lies_on_side(from, h) && lies_on_side(to, h))
                ok = pass_stops(work, h, rank_along(work, h, start, from),
                                rank_along(work, h, end, to));
        if (!ok)
            return false;
    }
    return true;
}

/* The same where the outline closes. Returns where it now starts. */
static Index close_outline(IndexList *outline)
{
    const Index *point = outline->item;
    Index start = 0;
    while (outline->count - start >= 3) {
        Index last = outline->count - 1;
        if (point[last] == point[start] || point[last - 1] == point[start])
            outline->count--;
        else if (point[last] == point[start + 1])
            start++;
        else
            break;
    }
    return start;
}

static bool cut_tile(Stitcher *work, Index site, Index face)
{
    Cells *cells = work->cells;
    Index start = close_outline(&work->outline);
    Index count = work->outline.count - start;
    if (count < 3)
        return true;
    while (work->numbers.count < work->outline.count)
        if (!LIST_PUSH(work->numbers, work->numbers.count))
            return false;
    if (!LIST_RESIZE(work->triangle, 3 * (count - 2)) ||
        !cut_polygon(work->shape.item, work->numbers.item + start, count, &work->clipper,
                     work->triangle.item))
        return false;
    for (const Index *at = work->triangle.item; at < work->triangle.item + work->triangle.count;
         at += 3) {
        Index a = work->outline.item[at[0]];
        Index b = work->outline.item[at[1]];
        Index c = work->outline.item[at[2]];
        if ((count == 3 || (a != b && b != c && c != a)) &&
            !(LIST_PUSH(cells->corner, a) && LIST_PUSH(cells->corner, b) &&
              LIST_PUSH(cells->corner, c) && LIST_PUSH(cells->site, site) &&
              LIST_PUSH(cells->face, face)))
            return false;
    }
    return true;
}

static bool stitch_block(Stitcher *work, const TileBlock *block, Index *point)
{
    bool ok = number_inner_points(work, block, point);
    for (const Tile *tile = block->tile.item; ok && tile < block->tile.item + block->tile.count;
         tile++)
        ok = trace_outline(work, block, *tile, point) &&
             cut_tile(work, tile->site, tile_point(block, *tile, 0).face);
    return ok;
}

bool stitch_cells(const Atlas *atlas, const Tiling *tiling, Cells *cells)
{
    Stitcher work = {atlas, tiling, .cells = cells};
    int64_t nodes = 0;
    for (Index b = 0; b < tiling->block_count; b++)
        nodes += tiling->block[b].node.count;
    cells->vertex_count = atlas->mesh->vertex_count;
    cells->place.count = cells->corner.count = cells->site.count = cells->face.count = 0;
    bool ok = nodes < INT32_MAX && NEW(work.point, nodes) &&
              NEW_ZEROED(work.first, atlas->edge_count + 1) && number_edge_points(&work);
    for (Index b = 0, offset = 0; ok && b < tiling->block_count;
         offset += tiling->block[b++].node.count)
        ok = stitch_block(&work, &tiling->block[b], work.point + offset);
    free(work.point);
    free(work.first);
    free(work.stop.item);
    free(work.outline.item);
    free(work.shape.item);
    free(work.numbers.item);
    free(work.triangle.item);
    clipper_free(&work.clipper);
    return ok;
}

void cells_free(Cells *cells)
{
    free(cells->place.item);
    free(cells->corner.item);
    free(cells->site.item);
    free(cells->face.item);
    free(cells->border.item);
}
