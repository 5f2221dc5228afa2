/* A bisector is a chain of lines, hyperbolas and parabolas, as the lamps on either side change. Its
 * points are found as roots, so one method serves for all of them. */
#include "bisect.h"

enum { MAX_NEWTON_STEPS = 24, MAX_ROOT_STEPS = 64, MAX_BENDS = 128 };

bool survey_polygon(Polygon *polygon, Index first)
{
    const Subdivision *parts = polygon->parts;
    const Arc *arc = parts->arc.item;
    polygon->outline.count = polygon->key.count = 0;
    FOR_POLYGON (a, parts, first)
        if (!LIST_PUSH(polygon->outline,
                       (Vec2){arc_start(parts, a).weight[1], arc_start(parts, a).weight[2]}) ||
            (arc[a].site != arc[arc[a].previous].site && !LIST_PUSH(polygon->key, a)))
            return false;
    return true;
}

/* The weights of corners 1 and 2 as coordinates: in those even a needle is a fair triangle. */
static Vec2 in_weights(const Polygon *polygon, Vec2 step)
{
    double weight[3];
    weights_of_step(polygon->parts->frame, polygon->parts->face, step, weight);
    return (Vec2){weight[1], weight[2]};
}

/* A side of next to no length has no direction to speak of, and its neighbours bound the ray. */
static double room_in_weights(const Polygon *polygon, Vec2 place, Vec2 direction)
{
    const Vec2 *corner = polygon->outline.item;
    double room = INFINITY;
    for (Index i = 0, j = polygon->outline.count - 1; i < polygon->outline.count; j = i++) {
        Vec2 side = vec2_sub(corner[i], corner[j]);
        double closing = -vec2_cross(side, direction);
        if (closing > 0 && fabs(side.x) + fabs(side.y) > SITE_ON_SIDE)
            room = smaller(room, larger(vec2_cross(side, vec2_sub(place, corner[j])), 0) / closing);
    }
    return room;
}

/* How many times a step from a place stays within the outline. */
static double room_ahead(const Polygon *polygon, Vec2 place, Vec2 step)
{
    return room_in_weights(polygon, in_weights(polygon, place), in_weights(polygon, step));
}

bool is_inside(const Polygon *polygon, Vec2 place)
{
    static const Vec2 ways[] = {{1, 0}, {0, 1}, {-1, -1}};
    for (int i = 0; i < COUNT_OF(ways); i++)
        if (!(room_in_weights(polygon, in_weights(polygon, place), ways[i]) > INSIDE_MARGIN))
            return false;
    return true;
}

SurfacePoint middle_of_keys(const Polygon *polygon)
{
    SurfacePoint middle = arc_start(polygon->parts, polygon->key.item[0]);
    for (Index i = 1; i < polygon->key.count; i++)
        middle =
            point_between(middle, arc_start(polygon->parts, polygon->key.item[i]), 1.0 / (i + 1));
    return middle;
}

static Vec2 place_of(const Polygon *polygon, SurfacePoint point)
{
    return weighted_point(polygon->parts->frame, 3 * point.face, point.weight);
}

static Index key_site(const Polygon *polygon, Index i)
{
    return polygon->parts->arc.item[polygon->key.item[i]].site;
}

bool find_repeated_site(const Polygon *polygon, Index key[2])
{
    for (key[0] = 0; key[0] < polygon->key.count; key[0]++)
        for (key[1] = 0; key[1] < key[0]; key[1]++)
            if (key_site(polygon, key[0]) == key_site(polygon, key[1]))
                return true;
    return false;
}

/* One site's distance less another's. */
typedef struct {
    double value;
    Vec2 gradient;
    bool is_zero;
} Lead;

static Lead lead_between(const Polygon *polygon, Light a, Light b)
{
    double scale =
        smaller(a.distance, b.distance) + polygon->parts->frame[3 * polygon->parts->face].length;
    double value = a.distance - b.distance;
    return (Lead){value, vec2_sub(a.gradient, b.gradient), fabs(value) <= BISECTOR_TIE * scale};
}

static Lead lead_at(const Polygon *polygon, Index a, Index b, Vec2 place)
{
    return lead_between(polygon, light_of_site(polygon->lamps, a, place),
                        light_of_site(polygon->lamps, b, place));
}

static bool are_all_as_near(const Polygon *polygon, SurfacePoint point)
{
    for (Index i = 1; i < polygon->key.count; i++)
        if (!lead_at(polygon, key_site(polygon, 0), key_site(polygon, i), place_of(polygon, point))
                 .is_zero)
            return false;
    return true;
}

/* Newton's method on three of the sites, kept within the polygon. */
static bool solve_for_vertex(const Polygon *polygon, SurfacePoint *vertex)
{
    Index count = polygon->key.count;
    *vertex = middle_of_keys(polygon);
    for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
        Vec2 place = place_of(polygon, *vertex);
        Light first = light_of_site(polygon->lamps, key_site(polygon, 0), place);
        Lead p = lead_between(polygon, first,
                              light_of_site(polygon->lamps, key_site(polygon, count / 3), place));
        Lead q = lead_between(
            polygon, first, light_of_site(polygon->lamps, key_site(polygon, 2 * count / 3), place));
        if (p.is_zero && q.is_zero)
            return count == 3 || are_all_as_near(polygon, *vertex);
        Vec2 step = {q.value * p.gradient.y - p.value * q.gradient.y,
                     p.value * q.gradient.x - q.value * p.gradient.x};
        step = vec2_scale(step, 1 / vec2_cross(p.gradient, q.gradient));
        if (!isfinite(step.x + step.y))
            return false;
        double room = room_ahead(polygon, place, step);
        *vertex = stepped(polygon->parts, *vertex, vec2_scale(step, room >= 1 ? 1 : room / 2));
    }
    return false;
}

/* On a grid the vertex is often a key point, which Newton's method would only creep up on. */
bool find_voronoi_vertex(const Polygon *polygon, SurfacePoint *vertex)
{
    Index key[2];
    if (find_repeated_site(polygon, key))
        return false;
    if (solve_for_vertex(polygon, vertex))
        return true;
    for (Index i = 0; i < polygon->key.count; i++) {
        *vertex = arc_start(polygon->parts, polygon->key.item[i]);
        if (are_all_as_near(polygon, *vertex))
            return true;
    }
    return false;
}

/* How far from a place the bisector of two sites is, along a unit direction that leads toward the
 * first. NaN if it is not within the polygon. */
static double way_to_bisector(const Polygon *polygon, const Index site[2], Vec2 place, Vec2 left,
                              Lead lead)
{
    double sense = copysign(1, lead.value);
    Vec2 direction = vec2_scale(left, sense);
    double near = 0;
    double far = smaller(room_ahead(polygon, place, direction), DBL_MAX);
    double way = 0;
    for (int i = 0; i < MAX_ROOT_STEPS && near < far; i++) {
        way -= lead.value / vec2_dot(lead.gradient, direction);
        way = way > near && way < far ? way : (near + far) / 2;
        lead = lead_at(polygon, site[0], site[1], vec2_add(place, vec2_scale(direction, way)));
        if (lead.is_zero)
            return sense * way;
        *(sense * lead.value > 0 ? &near : &far) = way;
    }
    return NAN;
}

/* A point of the bisector beside a chord, if that is too far from it. Three places are tried, since
 * a curve may cross its chord in the middle. */
static bool find_bend(const Polygon *polygon, Index arc, SurfacePoint *bend)
{
    static const double shares[] = {0.5, 0.25, 0.75};
    const Subdivision *parts = polygon->parts;
    Index twin = parts->arc.item[arc].twin;
    Index site[2] = {parts->arc.item[arc].site, parts->arc.item[twin].site};
    Vec2 chord = vec2_sub(arc_place(parts, twin), arc_place(parts, arc));
    Vec2 left = vec2_scale((Vec2){-chord.y, chord.x}, 1 / vec2_norm(chord));
    for (int i = 0; i < COUNT_OF(shares) && vec2_norm(chord) > 0; i++) {
        SurfacePoint point =
            point_between(arc_start(parts, arc), arc_start(parts, twin), shares[i]);
        Lead lead = lead_at(polygon, site[0], site[1], place_of(polygon, point));
        if (lead.is_zero || !isfinite(lead.value) ||
            fabs(lead.value) <= polygon->tolerance / 2 * fabs(vec2_dot(lead.gradient, left)))
            continue;
        double way = way_to_bisector(polygon, site, place_of(polygon, point), left, lead);
        if (fabs(way) > polygon->tolerance / 4) {
            *bend = stepped(parts, point, vec2_scale(left, way));
            return true;
        }
    }
    return false;
}

static bool bend_part(const Polygon *polygon, Index arc, int depth, double *bends_left)
{
    SurfacePoint bend;
    if (depth == MAX_BENDS || *bends_left < 1 || !find_bend(polygon, arc, &bend))
        return true;
    *bends_left -= 1;
    return split_arc(polygon->parts, arc, bend) &&
           bend_part(polygon, arc_after(polygon->parts, arc), depth + 1, bends_left) &&
           bend_part(polygon, arc, depth + 1, bends_left);
}

/* The chords of a smooth curve grow as the root of one over the tolerance. This is ample for those,
 * and ends the search where rounding has left no curve to find. */
static bool bend_arc(const Polygon *polygon, Index arc)
{
    const Frame *frame = &polygon->parts->frame[3 * polygon->parts->face];
    double bends_left =
        MAX_BENDS * (1 + sqrt((frame[0].length + frame[1].length) / polygon->tolerance));
    return bend_part(polygon, arc, 0, &bends_left);
}

bool join_two_keys(const Polygon *polygon)
{
    Index made;
    return join_arcs(polygon->parts, polygon->key.item[0], polygon->key.item[1], &made) &&
           bend_arc(polygon, made);
}

/* The first bisector goes to the last key by way of the vertex, and each further one cuts the last
 * cell off what is left. */
bool join_keys_at(const Polygon *polygon, SurfacePoint vertex)
{
    Subdivision *parts = polygon->parts;
    const Index *key = polygon->key.item;
    Index last = polygon->key.count - 1;
    Index inward;
    if (!join_arcs(parts, key[0], key[last], &inward) || !split_arc(parts, inward, vertex))
        return false;
    Index outward = parts->arc.item[inward].twin;
    for (Index i = last - 1; i > 0; i--) {
        Index made;
        if (!join_arcs(parts, outward, key[i], &made))
            return false;
    }
    for (Index i = 0; i <= last; i++)
        FOR_POLYGON (a, parts, key[i])
            parts->arc.item[a].site = key_site(polygon, i);
    for (Index i = 0; i <= last; i++)
        if (!bend_arc(polygon, parts->arc.item[key[i]].previous))
            return false;
    return true;
}
