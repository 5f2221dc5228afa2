/* The geodesic Voronoi diagram (Xu, Liu, Sun, Li and He 2014), face by face behind the wavefront.
 *
 * A cell is joined to its site by shortest ways, so each of its parts in a polygon touches the
 * outline or holds the site. The windows on the outline thus tell which cells there are. Where that
 * leaves one way to join its key points, they are joined. Any other polygon is cut in two, and the
 * cut gets windows of its own. This takes the place of the paper's sweep, and no degenerate input
 * can make it fail: at worst a tiny polygon has its key points joined at their middle. */
#include "bisect.h"
#include "metrics.h"

enum { MAX_DEPTH = 96, CUTS_A_FACE = 256, CUTS_A_LAMP = 16, MAX_MEETING = 64 };

typedef struct {
    const Domain *domain;
    TileBlock *tiles;
    Subdivision parts;
    LampList lamps; /* a stack: those of the face, and then of each polygon within the last */
    Polygon polygon;
    Envelope envelope;
    WindowList scratch;
    Index *mark; /* of each site: the last polygon that it was seen in */
    Index polygons;
    double size; /* of the face */
    int64_t cuts_left;
} Carver;

static bool merge_window(Carver *carver, double length, Window window)
{
    bool has_new;
    return envelope_merge(&carver->envelope, length, &(WindowList){&window, 1, 1}, &carver->scratch,
                          &has_new);
}

static void set_site(Subdivision *parts, Index arc, Index site)
{
    Index twin = parts->arc.item[arc].twin;
    parts->arc.item[arc].site = parts->arc.item[twin == NONE ? arc : twin].site = site;
}

/* The gaps that rounding leaves between windows fill with others that are far from the shortest.
 * Such a one is beaten, by more than its own width, by the way along the arc from its neighbour. */
static bool is_outrun(const Window *window, const Window *neighbour, double length)
{
    double middle = (window->begin + window->end) / 2;
    double nearest = clamped(middle, neighbour->begin, neighbour->end);
    double way = window_distance(neighbour, nearest) + fabs(middle - nearest);
    return window_distance(window, middle) - way >
           window->end - window->begin + BISECTOR_TIE * (way + length);
}

static void drop_strays(Envelope *envelope, double length)
{
    Window *item = envelope->item;
    Index kept = 0;
    for (Index i = 0; i < envelope->count; i++) {
        /* The faces of a cut edge may have been widened to different lengths. */
        item[i].begin = larger(item[i].begin, 0);
        item[i].end = smaller(item[i].end, length);
        if (item[i].begin >= item[i].end)
            continue;
        while (kept > 0 && is_outrun(&item[kept - 1], &item[i], length))
            kept--;
        if (kept == 0 || !is_outrun(&item[i], &item[kept - 1], length))
            item[kept++] = item[i];
    }
    envelope->count = kept;
}

/* Splits an arc at the key points of the envelope, which may run the other way. */
static bool label_arc(Carver *carver, Index arc, double length, bool is_reversed)
{
    Subdivision *parts = &carver->parts;
    SurfacePoint from = arc_start(parts, arc);
    SurfacePoint to = arc_start(parts, arc_after(parts, arc));
    drop_strays(&carver->envelope, length);
    Index count = carver->envelope.count;
    for (Index i = 0; i < count; i++) {
        const Window *window = &carver->envelope.item[is_reversed ? count - 1 - i : i];
        if (i > 0 && window->site != parts->arc.item[arc].site) {
            const Window *second = window + is_reversed;
            double share = (second[-1].end + second->begin) / (2 * length);
            if (!split_arc(parts, arc,
                           is_reversed ? point_between(to, from, share)
                                       : point_between(from, to, share)))
                return false;
            arc = arc_after(parts, arc);
        }
        set_site(parts, arc, window->site);
    }
    return true;
}

/* An edge has no windows for the ways along it: from its ends, and from points on it. */
static bool label_side(Carver *carver, const Wavefront *wave, Index h)
{
    const Atlas *atlas = wave->atlas;
    const Envelope *own = side_envelope(wave, h);
    double length = atlas->frame[h].length;
    bool has_new;
    carver->envelope.count = 0;
    bool ok = own->count == 0 || envelope_merge(&carver->envelope, length,
                                                &(WindowList){own->item, own->count, own->count},
                                                &carver->scratch, &has_new);
    for (int end = 0; ok && end < 2; end++) {
        const Arrival *at =
            corner_arrival(wave, (end == 0) == atlas->link[h].is_reversed ? next(h) : h);
        ok = merge_window(carver, length,
                          (Window){0, length, {end * length, 0}, at->distance, .site = at->site});
    }
    Index count;
    const Piece *seed = face_seeds(wave, face_of(h), &count);
    for (Index i = 0; ok && i < count; i++) {
        double t = along_edge(atlas, h, length * seed[i].from.weight[side_of(next(h))]);
        ok = !lies_on_side(seed[i].from, h) ||
             merge_window(carver, length, (Window){0, length, {t, 0}, .site = seed[i].site});
    }
    return ok && label_arc(carver, side_of(h), length, atlas->link[h].is_reversed);
}

static bool label_cut(Carver *carver, Lamps lamps, Index arc)
{
    Vec2 from = arc_place(&carver->parts, arc);
    Vec2 to = arc_place(&carver->parts, arc_after(&carver->parts, arc));
    double length = vec2_norm(vec2_sub(to, from));
    carver->envelope.count = 0;
    for (Index i = lamps.first; length > 0 && i < lamps.end; i++) {
        Window window;
        if (cast_lamp(&carver->lamps.item[i], from, to, &window) &&
            !merge_window(carver, length, window))
            return false;
    }
    return label_arc(carver, arc, length, false);
}

/* The way from one of a polygon's corners to one that is about as far as any. */
typedef struct {
    Vec2 from, along;
} Diameter;

static Diameter diameter_of(const Subdivision *parts, Index first)
{
    Diameter diameter = {.from = arc_place(parts, first)};
    for (int round = 0; round < 2; round++) {
        diameter = (Diameter){.from = vec2_add(diameter.from, diameter.along)};
        FOR_POLYGON (a, parts, first) {
            Vec2 along = vec2_sub(arc_place(parts, a), diameter.from);
            if (vec2_dot(along, along) > vec2_dot(diameter.along, diameter.along))
                diameter.along = along;
        }
    }
    return diameter;
}

/* Keeps the lamps of the sites on the outline, and of those that the polygon hides within it. If
 * there are such, `through` moves to the one that is nearest to it. */
static bool narrow_lamps(Carver *carver, Index first, Lamps *lamps, Vec2 *through, bool *hides_site)
{
    Index seen = ++carver->polygons;
    Vec2 middle = *through;
    FOR_POLYGON (a, &carver->parts, first)
        carver->mark[carver->parts.arc.item[a].site] = seen;
    *hides_site = false;
    for (Index i = lamps->first; i < lamps->end; i++) {
        const Lamp *lamp = &carver->lamps.item[i];
        if (!lamp->is_seed || carver->mark[lamp->site] == seen ||
            !is_inside(&carver->polygon, lamp->end[0]))
            continue;
        carver->mark[lamp->site] = seen;
        if (!*hides_site ||
            vec2_norm(vec2_sub(lamp->end[0], middle)) < vec2_norm(vec2_sub(*through, middle)))
            *through = lamp->end[0];
        *hides_site = true;
    }
    carver->lamps.count = lamps->end;
    for (Index i = lamps->first; i < lamps->end; i++) {
        Lamp lamp = carver->lamps.item[i];
        if (carver->mark[lamp.site] == seen && !LIST_PUSH(carver->lamps, lamp))
            return false;
    }
    *lamps = (Lamps){&carver->lamps, lamps->end, carver->lamps.count};
    return true;
}

static Vec2 middle_of_run(const Polygon *polygon, Index key)
{
    Vec2 from = arc_place(polygon->parts, polygon->key.item[key]);
    Vec2 to = arc_place(polygon->parts, polygon->key.item[(key + 1) % polygon->key.count]);
    return vec2_scale(vec2_add(from, to), 0.5);
}

/* A cell that touches the outline twice mostly runs between, and a cut along it parts the others.
 */
static bool cut_along_band(Carver *carver, Index first, Index *cut)
{
    const Polygon *polygon = &carver->polygon;
    Index key[2];
    if (polygon->key.count > MAX_MEETING || !find_repeated_site(polygon, key))
        return true;
    Vec2 from = middle_of_run(polygon, key[0]);
    Vec2 along = vec2_sub(middle_of_run(polygon, key[1]), from);
    return cut_by_line(&carver->parts, first, from, along,
                       INSIDE_MARGIN * carver->size * vec2_norm(along), cut);
}

static bool join_keys(const Polygon *polygon, SurfacePoint vertex)
{
    return polygon->key.count == 0 ||
           (polygon->key.count == 2 ? join_two_keys(polygon) : join_keys_at(polygon, vertex));
}

static bool carve(Carver *carver, Index first, Lamps lamps, int depth)
{
    Polygon *polygon = &carver->polygon;
    if (!survey_polygon(polygon, first))
        return false;
    Diameter diameter = diameter_of(&carver->parts, first);
    /* A little off the middle, where the bisectors of a grid would be. */
    Vec2 middle = vec2_add(diameter.from, vec2_scale(diameter.along, 0.4877));
    Vec2 through = middle;
    bool hides_site;
    if (!narrow_lamps(carver, first, &lamps, &through, &hides_site))
        return false;
    polygon->lamps = lamps;
    SurfacePoint vertex = arc_start(&carver->parts, first);
    Index keys = polygon->key.count;
    if (!hides_site &&
        (keys <= 2 || (keys <= MAX_MEETING && find_voronoi_vertex(polygon, &vertex))))
        return join_keys(polygon, vertex);
    Index cut = NONE;
    bool may_cut = depth < MAX_DEPTH && carver->cuts_left-- > 0 &&
                   (hides_site || vec2_norm(diameter.along) > SMALLEST_POLYGON * carver->size);
    if (may_cut && !hides_site && depth % 2 == 0 && !cut_along_band(carver, first, &cut))
        return false;
    Vec2 across = {-diameter.along.y, diameter.along.x};
    double margin = INSIDE_MARGIN * vec2_dot(across, across);
    for (int i = 0; i < 2; i++)
        if (may_cut && cut == NONE &&
            !cut_by_line(&carver->parts, first, i == 0 ? through : middle, across, margin, &cut))
            return false;
    if (cut == NONE)
        return join_keys(polygon, keys > 0 ? middle_of_keys(polygon) : vertex);
    Index other = carver->parts.arc.item[cut].twin;
    return label_cut(carver, lamps, cut) && carve(carver, cut, lamps, depth + 1) &&
           carve(carver, other, lamps, depth + 1);
}

/* A corner that is equally far from several sites shines for one of them, which may have no other
 * part of the outline and be dropped. So it also shines for the sites on either side of it. */
static bool share_corners(Carver *carver, const Wavefront *wave)
{
    const Arc *arc = carver->parts.arc.item;
    for (Index k = 0; k < 6; k++) {
        const Arrival *at = corner_arrival(wave, 3 * carver->parts.face + k / 2);
        Index site = arc[k % 2 ? arc[k / 2].previous : k / 2].site;
        Vec2 place = arc_place(&carver->parts, k / 2);
        if (site != at->site &&
            !LIST_PUSH(carver->lamps,
                       (Lamp){LAMP_BARE, site, false, place, at->distance, {place, place}}))
            return false;
    }
    return true;
}

/* The paper's Property 4.5: without a key point or another site in it, a face is in one cell. */
static bool is_in_one_cell(const Wavefront *wave, Index face, Index site)
{
    Index count;
    const Piece *seed = face_seeds(wave, face, &count);
    bool is_one = true;
    for (Index i = 0; i < count; i++)
        is_one &= seed[i].site == site;
    for (Index h = 3 * face; is_one && h < 3 * face + 3; h++) {
        const Envelope *envelope = side_envelope(wave, h);
        is_one = corner_arrival(wave, h)->site == site;
        for (Index i = 0; i < envelope->count; i++)
            is_one &= envelope->item[i].site == site;
    }
    return is_one;
}

static bool carve_face(void *context, Wavefront *wave, Index face)
{
    Carver *carver = context;
    Index site = corner_arrival(wave, 3 * face)->site;
    if (is_in_one_cell(wave, face, site))
        return tile_whole_face(carver->tiles, face, site);
    if (!subdivision_start(&carver->parts, face) || !gather_lamps(wave, face, &carver->lamps))
        return false;
    for (Index h = 3 * face; h < 3 * face + 3; h++)
        if (!label_side(carver, wave, h))
            return false;
    carver->size = sort_sides(&wave->atlas->mesh->length[3 * face]).longest;
    double scale =
        carver->size / sort_sides(&carver->domain->surface->mesh.length[3 * face]).longest;
    carver->polygon.tolerance = scale * carver->domain->tolerance;
    carver->cuts_left = CUTS_A_FACE + (int64_t)CUTS_A_LAMP * carver->lamps.count;
    return share_corners(carver, wave) &&
           carve(carver, 0, (Lamps){&carver->lamps, 0, carver->lamps.count}, 0) &&
           subdivision_to_tiles(&carver->parts, carver->tiles);
}

bool tile_exactly(const Domain *domain, const Sources *sources, Tiling *tiling)
{
    if (!tiling_reset(tiling, 1))
        return false;
    Carver carver = {domain, tiling->block, .parts.frame = domain->atlas->frame};
    carver.polygon.parts = &carver.parts;
    Wavefront wave;
    bool ok = wavefront_create(domain->atlas, &wave) &&
              NEW_ZEROED(carver.mark, sources->site.count) &&
              wavefront_run(&wave, sources->piece.item, sources->piece.count,
                            (Course){INFINITY, carve_face, &carver, NULL});
    for (Index f = 0; ok && f < domain->atlas->mesh->face_count; f++)
        ok = wave.stage[f] != FACE_UNTOUCHED || tile_whole_face(carver.tiles, f, NONE);
    wavefront_free(&wave);
    subdivision_free(&carver.parts);
    free(carver.lamps.item);
    free(carver.polygon.outline.item);
    free(carver.polygon.key.item);
    free(carver.envelope.item);
    free(carver.scratch.item);
    free(carver.mark);
    return ok;
}
