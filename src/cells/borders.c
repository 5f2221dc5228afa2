#include "cells/cells.h"
#include "mesh/edges.h"

static int by_sites(const void *left, const void *right)
{
    const Border *a = left;
    const Border *b = right;
    for (int i = 0; i < 2; i++)
        if (a->site[i] != b->site[i])
            return index_order(a->site[i], b->site[i]);
    return a->point[0] != b->point[0] ? index_order(a->point[0], b->point[0])
                                      : index_order(a->point[1], b->point[1]);
}

/* Round an edge of more than two faces, each cell borders on the next. */
static bool list_borders(const Mesh *cut, const Index *halfedge, Index degree, Cells *cells)
{
    for (Index i = 1; i < degree; i++) {
        Index a = cells->site.item[face_of(halfedge[i - 1])];
        Index b = cells->site.item[face_of(halfedge[i])];
        Border border = {{index_min(a, b), index_max(a, b)},
                         {cut->tail[*halfedge], head(cut, *halfedge)}};
        if (a != b && border.site[0] != NONE && !LIST_PUSH(cells->border, border))
            return false;
    }
    return true;
}

static bool is_boundary(const Atlas *atlas, Index h)
{
    return h != NONE && atlas->link[h].ring == h;
}

/* The edges that the points on the boundary cut it into. */
static Index count_boundary_edges(const Atlas *atlas, const Cells *cells)
{
    Index count = 0;
    for (Index e = 0; e < atlas->edge_count; e++)
        count += is_boundary(atlas, atlas->halfedge[e]);
    for (Index i = 0; i < cells->place.count; i++)
        count += is_boundary(atlas, side_under(cells->place.item[i]));
    return count;
}

bool find_borders(const Atlas *atlas, Cells *cells, Error *error)
{
    Mesh cut = {cell_point_count(cells), cells->site.count, .tail = cells->corner.item};
    Edges edges = {0};
    Index open = 0;
    cells->border.count = 0;
    bool ok = group_edges(&cut, &edges);
    for (Index e = 0; ok && e < edges.count; e++) {
        open += edge_degree(&edges, e) == 1;
        ok = list_borders(&cut, edge_halfedges(&edges, e), edge_degree(&edges, e), cells);
    }
    edges_free(&edges);
    if (!ok)
        return out_of_memory(error);
    if (cells->border.count > 0)
        qsort(cells->border.item, (size_t)cells->border.count, sizeof(Border), by_sites);
    return open <= count_boundary_edges(atlas, cells) ||
           FAIL(error, STATUS_SELF_CHECK, "the cut surface has a crack");
}
