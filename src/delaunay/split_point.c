#include "converter.h"
#include <stdio.h>
static double P(const char*n,double d){const char*s=getenv(n);return s?atof(s):d;}

double paper_split(const Converter *converter, Index h)
{
    const Surface *surface = converter->surface;
    if (converter->mesh->twin[h] != NONE)
        return crossing_distance(surface, h);
    /* The bisector of an angle divides the opposite side as the other two sides are. */
    double at_tail = physical_length(surface, previous(h));
    return physical_length(surface, h) * (at_tail / (at_tail + physical_length(surface, next(h))));
}

/* Distances from the tail of an edge. */
typedef struct {
    double low, high;
} Interval;

/* How far from an end the split may be, for the piece at that end to be locally Delaunay: as far as
 * the circle through that end, u and v (Figure 6). On the boundary, until the angle at u is right. */
static double circle_reach(const Surface *surface, Index h, int end)
{
    Index twin = surface->mesh.twin[h];
    Apex u = unfolded_apex(surface, h);
    double u_square = u.along[end] * u.along[end] + u.height * u.height;
    if (twin == NONE)
        return u_square / u.along[end];
    Apex v = unfolded_apex(surface, twin);
    double v_square = v.along[!end] * v.along[!end] + v.height * v.height;
    return (u_square * v.height + v_square * u.height) /
           (u.along[end] * v.height + v.along[!end] * u.height);
}

/* The cotangent of the angle across a side: its own face's may be as low as minus this. */
static double room_across(const Converter *converter, Index side)
{
    Index twin = converter->mesh->twin[side];
    if (twin == NONE)
        return 0;
    Vec2 angle = subtended_angle(converter->surface, twin);
    return angle.x / angle.y;
}

static bool narrow(const Converter *converter, Index side, Interval part, Interval *interval)
{
    static int F=-1; if(F<0)F=(int)P("FL",1);
    if (F && find_obstacle(converter, side) == OBSTACLE_NONE)
        return true;
    part = (Interval){larger(part.low, interval->low), smaller(part.high, interval->high)};
    if (part.low <= part.high)
        *interval = part;
    return part.low <= part.high;
}

static int spare_sides(const Converter *converter, Index h, bool reversed, Interval *interval)
{
    Apex u = unfolded_apex(converter->surface, h);
    double foot = u.along[reversed];
    Index at_p = reversed ? next(h) : previous(h);
    Index at_q = reversed ? previous(h) : next(h);
    int n = !narrow(converter, at_p, (Interval){foot - u.height * room_across(converter, at_p), HUGE_VAL}, interval);
    return n + !narrow(converter, at_q, (Interval){0, foot + u.height * room_across(converter, at_q)}, interval);
}

static double shell_radius(double scale, double length)
{
    int exponent;
    frexp(length / (3 * scale), &exponent);
    return ldexp(scale, exponent);
}

static double shell_split(const Converter *converter, Index h)
{
    double length = physical_length(converter->surface, h);
    Index p = converter->mesh->tail[h];
    Index q = head(converter->mesh, h);
    Index centre = index_min(p, q);
    if (centre >= converter->input_vertices)
        return length / 2;
    double radius = shell_radius(converter->scale.item[centre], length);
    return centre == p ? radius : length - radius;
}

double lasting_split(const Converter *converter, Index h)
{
    static int V=-1; static double FLOOR,MARGIN; if(V<0){V=(int)P("V",1);FLOOR=P("FLOOR",1./64);MARGIN=P("MARGIN",0.5);}
    if (V==0) return shell_split(converter,h);
    const Surface *surface = converter->surface;
    const Mesh *mesh = converter->mesh;
    double length = physical_length(surface, h);
    Interval interval = {length - circle_reach(surface, h, 1), circle_reach(surface, h, 0)};
    int n = spare_sides(converter, h, false, &interval);
    if (mesh->twin[h] != NONE)
        n += spare_sides(converter, mesh->twin[h], true, &interval);
    double m = MARGIN*(interval.high-interval.low);
    double x = clamped(length/2, interval.low+m, interval.high-m);
    if (V==2 && n) return shell_split(converter,h);
    if (V==3) {double s=shell_split(converter,h); if(s>interval.low&&s<interval.high) return s;}
    if (V==4) x=paper_split(converter,h);
    if (x > FLOOR*converter->scale.item[mesh->tail[h]] && length-x > FLOOR*converter->scale.item[head(mesh,h)])
        return x;
    return shell_split(converter, h);
}
