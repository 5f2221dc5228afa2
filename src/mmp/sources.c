#include "mmp/sources.h"

#include "geodesic/locate.h"
#include "mmp/path.h"

typedef struct {
    const Atlas *atlas;
    Pathfinder finder; /* made when the first polyline leaves a face */
    Sources *sources;
    Index gaps;
} Placing;

static bool join(Placing *placing, Piece ends, Error *error)
{
    PieceList *pieces = &placing->sources->piece;
    if (ends.from.face == ends.to.face)
        return LIST_PUSH(*pieces, ends) || out_of_memory(error);
    if (!placing->finder.out.atlas && !pathfinder_create(placing->atlas, &placing->finder))
        return out_of_memory(error);
    Index before = pieces->count;
    double length;
    if (!find_path(&placing->finder, ends, &length, pieces, error))
        return false;
    placing->gaps += isinf(length) != 0;
    return pieces->count > before ||
           (LIST_PUSH(*pieces, point_piece(ends.from, ends.site)) &&
            LIST_PUSH(*pieces, point_piece(ends.to, ends.site))) ||
           out_of_memory(error);
}

static bool place_site(Placing *placing, const Spot *spot, Index count, Error *error)
{
    Sources *sources = placing->sources;
    Index number = sources->site.count;
    Site site = {sources->piece.count, .loose = NONE, .is_polyline = count > 1};
    if (spot->place.face == NONE)
        site.loose = spot->vertex;
    else if (count == 1 && !LIST_PUSH(sources->piece, point_piece(spot->place, number)))
        return out_of_memory(error);
    for (Index i = 1; i < count; i++)
        if (!join(placing, (Piece){spot[i - 1].place, spot[i].place, number}, error))
            return false;
    site.count = sources->piece.count - site.first;
    return LIST_PUSH(sources->site, site) || out_of_memory(error);
}

bool place_sources(const Surface *surface, const Atlas *atlas, const GivenSites *given, int threads,
                   Sources *sources, Warnings *warnings, Error *error)
{
    Placing placing = {.atlas = atlas, .sources = sources};
    Spot *spot;
    bool ok = (NEW(spot, given->point.count) || out_of_memory(error)) &&
              locate_points(surface, given, threads, spot, &sources->largest_move, error);
    for (Index i = 0; ok && i < given->end.count; i++) {
        Index start = given_site_start(given, i);
        ok = place_site(&placing, spot + start, given->end.item[i] - start, error);
    }
    if (placing.gaps > 0)
        warn(warnings, "%d %s of polylines left out, for joining separate parts of the surface",
             placing.gaps, plural(placing.gaps, "segment is", "segments are"));
    pathfinder_free(&placing.finder);
    free(spot);
    return ok;
}

void sources_free(Sources *sources)
{
    free(sources->site.item);
    free(sources->piece.item);
}
