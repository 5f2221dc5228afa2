#include "spacing.h"

/* The area of an equilateral face over its squared side. */
#define UNIT_FACE (sqrt(3) / 4)

/* Rounding gives a span at most so many times its due of segments, unless it is due next to none.
 */
#define SHORT_SPAN 2

/* The positive root of: vertices = (mass / face - sides / spacing) / 2 + curves / spacing. A crease
 * has two sides and drops out. */
double ideal_spacing(const Curves *curves, double mass, Index vertices)
{
    double boundary = 0;
    double creases = 0;
    for (Index h = 0; h < halfedge_count(curves->open); h++)
        if (is_curve(curves, h))
            *(curves->surface->mesh.twin[h] == NONE ? &boundary : &creases) +=
                side_weight(curves, h);
    double linear = boundary / 4 / vertices;
    double root = linear + sqrt(linear * linear + mass / UNIT_FACE / 2 / vertices);
    return larger(root, (boundary + creases) / vertices);
}

typedef struct {
    double mass, segments;
} Patch;

typedef struct {
    double on_curves, inner;
} Headcount;

/* Also sets the spans' segments. */
static Headcount count_sites(Layout *layout, Patch *patch, double spacing)
{
    Curves *curves = &layout->curves;
    Headcount count = {curves->corner.count, 0};
    for (Index i = 0; i < curves->span.count; i++) {
        Span *span = &curves->span.item[i];
        Index h = curves->side.item[span->first];
        span->segments = index_max(span->least_segments, (Index)round(span->weight / spacing));
        count.on_curves += span->segments - 1;
        /* Close corners force short segments, whose small faces leave the rest to be filled. */
        double segments = smaller(span->segments, SHORT_SPAN * span->weight / spacing);
        patch[layout->patch[face_of(h)]].segments += segments;
        if (is_crease(curves, span))
            patch[layout->patch[face_of(curves->surface->mesh.twin[h])]].segments += segments;
    }
    for (Index i = 0; i < layout->patch_count; i++) {
        double faces = patch[i].mass / (UNIT_FACE * spacing * spacing);
        count.inner += larger(0, (faces - patch[i].segments) / 2);
        patch[i].segments = 0;
    }
    return count;
}

bool share_out(Layout *layout, Index vertices, double ideal, Index *free_sites)
{
    enum { BISECTIONS = 30 };
    const Mesh *mesh = &layout->surface->mesh;
    Patch *patch;
    if (!NEW_ZEROED(patch, layout->patch_count))
        return false;
    for (Index f = 0; f < mesh->face_count; f++)
        patch[layout->patch[f]].mass += face_mass(mesh, layout->curves.density, f);
    double low = ideal / 2;
    double high = ideal * 2;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        Headcount count = count_sites(layout, patch, middle);
        *(count.on_curves + count.inner > vertices ? &low : &high) = middle;
    }
    Headcount count = count_sites(layout, patch, high);
    *free_sites = (Index)larger(vertices - count.on_curves, count.inner);
    free(patch);
    return true;
}
