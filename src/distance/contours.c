/* Each face is cut into small cells where a level may pass, and each cell is searched for it along
 * its sides. Every point of a contour is a root of the field itself; only the chords between them
 * are approximate. An edge is halved just if it is longer than the cells' size, so neighbours find
 * the same roots, and the contours have no gaps. */
#include "distance/contours.h"

enum {
    COARSEST_CELLS = 128, /* along the field's largest value */
    FINEST_CELLS = 1024,
    CELLS_A_BAND = 8,
    MAX_CUTS = 200, /* more than the halvings that doubles allow */
    MAX_ROOT_STEPS = 64,
    MAX_BENDS = 12,
};

typedef struct {
    SurfacePoint place;
    double value;
} Sample;

/* A convex triangle or quadrilateral. Side i starts at corner i. */
typedef struct {
    int count;
    Sample corner[4];
    double length[4];
} Cell;

typedef struct {
    const Field *field;
    Levels levels;
    double rim; /* one more level for the bands: the radius, where that cuts the field */
    double cell_size;
    Contours *contours;
    bool *is_seen; /* each face */
} Tracer;

static Sample sample_at(const Tracer *tracer, SurfacePoint place)
{
    return (Sample){place, field_at(tracer->field, place)};
}

static Vec3 position_of(const Tracer *tracer, Sample sample)
{
    const Survey *survey = tracer->field->survey;
    return point_position(survey->surface, canonical_point(survey->atlas, sample.place));
}

static double level_value(const Tracer *tracer, Index level)
{
    return level > tracer->levels.count ? tracer->rim : level * tracer->levels.spacing;
}

/* How many levels a value has reached. */
static Index band_of(const Tracer *tracer, double value)
{
    Index last = tracer->levels.count + !isinf(tracer->rim);
    Index band = (Index)clamped(value / tracer->levels.spacing - 1, 0, tracer->levels.count);
    while (band < last && level_value(tracer, band + 1) <= value)
        band++;
    return band;
}

static bool fill(const Tracer *tracer, const Sample *corner, int count, Index band)
{
    Contours *contours = tracer->contours;
    for (int i = 2; contours->has_bands && i < count; i++)
        if (!LIST_PUSH(contours->corner, position_of(tracer, corner[0])) ||
            !LIST_PUSH(contours->corner, position_of(tracer, corner[i - 1])) ||
            !LIST_PUSH(contours->corner, position_of(tracer, corner[i])) ||
            !LIST_PUSH(contours->band, band > tracer->levels.count ? NONE : band))
            return false;
    return true;
}

/* Between a sample below the value and one that is not, by the Illinois method. */
static Sample find_root(const Tracer *tracer, Sample low, Sample high, double value)
{
    double below = value - low.value;
    double above = high.value - value;
    Sample root = high;
    int last_side = 0;
    for (int i = 0; i < MAX_ROOT_STEPS && !(fabs(root.value - value) <= DUEL_TIE * value); i++) {
        double share = isinf(above) ? 0.5 : below / (below + above);
        root = sample_at(tracer, point_between(low.place, high.place, share));
        int side = root.value < value ? -1 : 1;
        double weight = side == last_side ? 0.5 : 1;
        *(side < 0 ? &low : &high) = root;
        below = side < 0 ? value - root.value : below * weight;
        above = side < 0 ? above * weight : root.value - value;
        last_side = side;
    }
    return root;
}

/* From the middle of a chord at a right angle, by its length or up to a side of the face. */
static SurfacePoint step_aside(const Atlas *atlas, const Sample chord[2], SurfacePoint middle,
                               int sense)
{
    const Frame *frame = atlas->frame;
    Index h = 3 * middle.face;
    Vec2 along = vec2_sub(weighted_point(frame, h, chord[1].place.weight),
                          weighted_point(frame, h, chord[0].place.weight));
    Vec2 apex = apex_point(frame, h);
    double step[3] = {[2] = sense * along.x / apex.y};
    step[1] = (-sense * along.y - step[2] * apex.x) / frame[h].length;
    step[0] = -step[1] - step[2];
    double share = 1;
    for (int i = 0; i < 3; i++)
        share = step[i] < 0 ? smaller(share, -middle.weight[i] / step[i]) : share;
    for (int i = 0; i < 3; i++)
        middle.weight[i] = larger(middle.weight[i] + share * step[i], 0);
    return middle;
}

/* A point of the contour beside a chord's middle, if that is too far from it. */
static bool find_bend(const Tracer *tracer, const Sample chord[2], double value, Sample *bend)
{
    Sample middle = sample_at(tracer, point_between(chord[0].place, chord[1].place, 0.5));
    bool is_low = middle.value < value;
    if (!(fabs(middle.value - value) > CHORD_ERROR * tracer->levels.top))
        return false;
    for (int sense = -1; sense <= 1; sense += 2) {
        Sample aside =
            sample_at(tracer, step_aside(tracer->field->survey->atlas, chord, middle.place, sense));
        if ((aside.value < value) != is_low) {
            *bend = find_root(tracer, is_low ? middle : aside, is_low ? aside : middle, value);
            return true;
        }
    }
    return false;
}

static bool draw_chord(const Tracer *tracer, const Sample chord[2], Index level, int depth)
{
    Sample bend;
    if (depth < MAX_BENDS && find_bend(tracer, chord, level_value(tracer, level), &bend))
        return draw_chord(tracer, (Sample[]){chord[0], bend}, level, depth + 1) &&
               draw_chord(tracer, (Sample[]){bend, chord[1]}, level, depth + 1);
    Segment segment = {{position_of(tracer, chord[0]), position_of(tracer, chord[1])}, level};
    return LIST_PUSH(tracer->contours->segment, segment);
}

static void put_in_order(Sample *a, Sample *b)
{
    Sample first = a->value <= b->value ? *a : *b;
    *b = a->value <= b->value ? *b : *a;
    *a = first;
}

static bool slice_triangle(const Tracer *tracer, Sample low, Sample middle, Sample high)
{
    put_in_order(&low, &middle);
    put_in_order(&middle, &high);
    put_in_order(&low, &middle);
    Index first = band_of(tracer, low.value);
    Index turn = band_of(tracer, middle.value);
    Index last = band_of(tracer, high.value);
    Sample outline[5] = {low, low};
    for (Index band = first; band <= last; band++) {
        Sample chord[2] = {high, high};
        if (band < last) {
            double value = level_value(tracer, band + 1);
            chord[0] = find_root(tracer, low, high, value);
            chord[1] =
                find_root(tracer, band < turn ? low : middle, band < turn ? middle : high, value);
        }
        int count = 2;
        if (band == turn)
            outline[count++] = middle;
        outline[count++] = chord[1];
        outline[count++] = chord[0];
        bool is_drawn = band < last && band < tracer->levels.count;
        if (!(first == last ? fill(tracer, (Sample[]){low, middle, high}, 3, band)
                            : fill(tracer, outline, count, band)) ||
            (is_drawn && !draw_chord(tracer, chord, band + 1, 0)))
            return false;
        outline[0] = chord[0];
        outline[1] = chord[1];
    }
    return true;
}

/* The field changes no faster than the place, so a cell's centre may show that it is in one band.
 */
static bool is_in_one_band(const Tracer *tracer, const Cell *cell, Index *band)
{
    SurfacePoint centre = cell->corner[0].place;
    for (int i = 1; i < cell->count; i++)
        centre = point_between(centre, cell->corner[i].place, 1.0 / (i + 1));
    double reach = 0;
    for (int i = 0; i < cell->count; i++)
        reach = larger(reach,
                       face_distance(tracer->field->survey->atlas, centre, cell->corner[i].place));
    double value = field_at(tracer->field, centre);
    reach += CHORD_ERROR * tracer->levels.top;
    *band = band_of(tracer, value - reach);
    return *band == band_of(tracer, value + reach);
}

/* The outline of a cell, with the middles of its long sides: corner i is station 2i. */
static SurfacePoint station(const Cell *cell, int at)
{
    SurfacePoint corner = cell->corner[at / 2].place;
    return at % 2 == 0 ? corner
                       : point_between(corner, cell->corner[(at / 2 + 1) % cell->count].place, 0.5);
}

/* The part of a cell from one station round to another, which a cut of some length closes. */
static Cell part_of(const Cell *cell, const int end[2], const Sample at_end[2], double cut)
{
    Cell part = {0};
    for (int at = end[0]; at != end[1];) {
        int ahead = (at + 1) % (2 * cell->count);
        bool is_half = at % 2 == 1 || ahead == end[1];
        part.corner[part.count] = at == end[0] ? at_end[0] : cell->corner[at / 2];
        part.length[part.count++] = cell->length[at / 2] / (is_half ? 2 : 1);
        at = is_half ? ahead : (at + 2) % (2 * cell->count);
    }
    part.corner[part.count] = at_end[1];
    part.length[part.count++] = cut;
    return part;
}

static bool trace_cell(const Tracer *tracer, const Cell *cell, int depth);

/* Takes the shortest cut that leaves no part with five corners, so a sliver is cut across. */
static bool halve_side(const Tracer *tracer, const Cell *cell, int side, int depth)
{
    int start = 2 * side + 1;
    int end = start;
    double cut = INFINITY;
    for (int ahead = cell->count - 1; ahead <= cell->count + 1; ahead++) {
        int at = (start + ahead) % (2 * cell->count);
        double length =
            face_distance(tracer->field->survey->atlas, station(cell, start), station(cell, at));
        if (length < cut && (at % 2 == 0 || cell->length[at / 2] > tracer->cell_size)) {
            cut = length;
            end = at;
        }
    }
    Sample a = sample_at(tracer, station(cell, start));
    Sample b = end % 2 == 0 ? cell->corner[end / 2] : sample_at(tracer, station(cell, end));
    Cell left = part_of(cell, (int[]){start, end}, (Sample[]){a, b}, cut);
    Cell right = part_of(cell, (int[]){end, start}, (Sample[]){b, a}, cut);
    return trace_cell(tracer, &left, depth + 1) && trace_cell(tracer, &right, depth + 1);
}

static bool trace_cell(const Tracer *tracer, const Cell *cell, int depth)
{
    const Sample *corner = cell->corner;
    int longest = 0;
    for (int i = 1; i < cell->count; i++)
        longest = cell->length[i] > cell->length[longest] ? i : longest;
    if (cell->length[longest] <= tracer->cell_size || depth == MAX_CUTS)
        return slice_triangle(tracer, corner[0], corner[1], corner[2]) &&
               (cell->count == 3 || slice_triangle(tracer, corner[0], corner[2], corner[3]));
    Index band;
    return is_in_one_band(tracer, cell, &band) ? fill(tracer, corner, cell->count, band)
                                               : halve_side(tracer, cell, longest, depth);
}

static Cell whole_face(const Tracer *tracer, Index face)
{
    Cell cell = {.count = 3};
    for (int i = 0; i < 3; i++) {
        cell.corner[i] = sample_at(tracer, point_on_side(3 * face + i, 0));
        cell.length[i] = tracer->field->survey->atlas->frame[3 * face + i].length;
    }
    return cell;
}

static bool trace_face(void *context, Field *field, Index face)
{
    Tracer *tracer = context;
    Cell cell = whole_face(tracer, face);
    bool is_linear = field->survey->delaunay != NULL;
    if (is_linear && isinf(cell.corner[0].value + cell.corner[1].value + cell.corner[2].value))
        return true;
    tracer->is_seen[face] = true;
    return trace_cell(tracer, &cell, is_linear || tracer->levels.top == 0 ? MAX_CUTS : 0);
}

bool trace_contours(Field *field, Levels levels, Contours *contours)
{
    const Survey *survey = field->survey;
    Index faces = survey->atlas->mesh->face_count;
    Tracer tracer = {field, levels, contours->has_bands ? survey->radius : (double)INFINITY,
                     clamped(levels.spacing / CELLS_A_BAND, levels.top / FINEST_CELLS,
                             levels.top / COARSEST_CELLS),
                     .contours = contours};
    bool ok = NEW_ZEROED(tracer.is_seen, faces) && field_run(field, NONE, trace_face, &tracer);
    for (Index f = 0; ok && contours->has_bands && f < faces; f++)
        ok = tracer.is_seen[f] || fill(&tracer, whole_face(&tracer, f).corner, 3, levels.count + 1);
    free(tracer.is_seen);
    return ok;
}

void contours_free(Contours *contours)
{
    free(contours->segment.item);
    free(contours->corner.item);
    free(contours->band.item);
}
