/* Diagrams under each metric, against the plane's, brute force and the distance fields. */
#include "cells/cells.h"
#include "cells/domain.h"
#include "cells/restricted.h"
#include "cells/sample.h"
#include "mesh/edges.h"
#include "support/fields.h"

typedef struct {
    Bench *bench;
    const double *weight, *density;
    Tiling tiling;
    Cells cells;
    Moments *moments;
    double unreached;
} Drawn;

#define TOLERANCE 1e-5

static Vec3 site_at(const Bench *bench, Index site)
{
    const Sources *sources = &bench->sources;
    return point_position(&bench->job->input,
                          sources->piece.item[sources->site.item[site].first].from);
}

static void tile_in_space(Drawn *drawn)
{
    const Bench *bench = drawn->bench;
    const Surface *surface = &bench->job->input;
    Vec3 *site;
    CHECK(NEW(site, bench->sources.site.count));
    for (Index i = 0; i < bench->sources.site.count; i++)
        site[i] = site_at(bench, i);
    CHECK(tile_restricted(
        &surface->mesh,
        &(Cloud){3, surface->mesh.vertex_count, &surface->vertices.position.item->x},
        &(Cloud){3, bench->sources.site.count, &site->x}, drawn->weight, 1, &drawn->tiling));
    free(site);
}

/* Where the surface is a manifold, the cut one is too, and has its Euler characteristic. */
static void check_topology(const Drawn *drawn)
{
    const Mesh *mesh = drawn->bench->atlas.mesh;
    Mesh cut = {cell_point_count(&drawn->cells), drawn->cells.site.count,
                .tail = drawn->cells.corner.item};
    Edges edges = {0};
    CHECK(group_edges(&cut, &edges));
    for (Index e = 0; e < edges.count; e++) {
        const Index *h = edge_halfedges(&edges, e);
        CHECK(edge_degree(&edges, e) == 1 ||
              (edge_degree(&edges, e) == 2 && cut.tail[h[0]] == head(&cut, h[1])));
    }
    CHECK_EQUAL(cut.vertex_count - edges.count + cut.face_count,
                mesh->vertex_count - drawn->bench->atlas.edge_count + mesh->face_count);
    edges_free(&edges);
}

/* Of the sites that are on the bench. It checks the areas, and that there is no crack. */
static void draw(Drawn *drawn, CellMetric metric)
{
    Bench *bench = drawn->bench;
    const Surface *surface = &bench->job->input;
    Domain domain = {surface, &bench->atlas, metric, drawn->density, NULL, TOLERANCE, .threads = 1};
    Error error;
    if (metric == METRIC_RESTRICTED)
        tile_in_space(drawn);
    else
        CHECK(domain_build(&domain) &&
              tile_domain(&domain, &bench->sources, drawn->weight, &drawn->tiling));
    domain_free(&domain);
    CHECK_OK(check_tiling(&surface->mesh, &drawn->tiling, &error));
    CHECK(stitch_cells(&bench->atlas, &drawn->tiling, &drawn->cells));
    CHECK_OK(find_borders(&bench->atlas, &drawn->cells, &error));
    CHECK(RESIZE(drawn->moments, bench->sources.site.count));
    double sum = drawn->unreached =
        cell_moments(surface, NULL, &drawn->tiling, bench->sources.site.count, drawn->moments);
    for (Index i = 0; i < bench->sources.site.count; i++)
        sum += drawn->moments[i].mass;
    CHECK_NEAR(sum, area_of(&surface->mesh), 1e-9 * sum);
}

static void erase(Drawn *drawn)
{
    tiling_free(&drawn->tiling);
    cells_free(&drawn->cells);
    free(drawn->moments);
    close_bench(drawn->bench);
}

static Drawn drawing_on(Model model)
{
    return (Drawn){.bench = open_bench(load_model(model, DEFAULTS))};
}

/* A rectangle from the origin, clipped by every other site; of equal sites the first wins. */
static double area_in_plane(const Drawn *drawn, Vec2 size, Index site)
{
    Vec2 polygon[2][64] = {{{0, 0}, {size.x, 0}, size, {0, size.y}}};
    int count = 4;
    Vec3 p = site_at(drawn->bench, site);
    for (Index other = 0; other < drawn->bench->sources.site.count; other++) {
        Vec3 q = site_at(drawn->bench, other);
        double offset = vec3_dot(p, p) - vec3_dot(q, q) -
                        (drawn->weight ? drawn->weight[site] - drawn->weight[other] : 0);
        if (vec3_equal(p, q) && offset == 0 && other < site)
            return 0;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            Vec2 a = polygon[0][i];
            Vec2 b = polygon[0][(i + 1) % count];
            double at_a = 2 * vec2_dot(a, (Vec2){q.x - p.x, q.y - p.y}) + offset;
            double at_b = 2 * vec2_dot(b, (Vec2){q.x - p.x, q.y - p.y}) + offset;
            if (at_a <= 0)
                polygon[1][kept++] = a;
            if (at_a * at_b < 0)
                polygon[1][kept++] = vec2_add(a, vec2_scale(vec2_sub(b, a), at_a / (at_a - at_b)));
        }
        memcpy(polygon[0], polygon[1], sizeof polygon[0]);
        count = kept;
    }
    double area = 0;
    for (int i = 2; i < count; i++)
        area += vec2_orientation(polygon[0][0], polygon[0][i - 1], polygon[0][i]) / 2;
    return area;
}

static void check_plane(Drawn *drawn, Vec2 size, int trial)
{
    for (CellMetric metric = drawn->weight ? METRIC_EXACT_LINEAR : METRIC_EXACT;
         metric < METRIC_KINDS; metric++) {
        trying("trial %d, %s", trial, METRIC_NAMES[metric]);
        draw(drawn, metric);
        check_topology(drawn);
        for (Index i = 0; i < drawn->bench->sources.site.count; i++)
            CHECK_NEAR(drawn->moments[i].mass, area_in_plane(drawn, size, i),
                       metric == METRIC_MARCHING ? 0.2 : 1e-9);
    }
}

/* Whole and half numbers put sites on vertices, on edges, on each other and on common circles. */
static void scatter(Bench *bench, Vec2 size, Index count, int grid, uint64_t *seed)
{
    for (Index i = 0; i < count; i++) {
        Vec3 point = {random_between(seed, 0, size.x), random_between(seed, 0, size.y), 0};
        add_site(bench,
                 &AT(grid == 0
                         ? point
                         : (Vec3){round(point.x * grid) / grid, round(point.y * grid) / grid, 0}),
                 1);
    }
    place(bench);
}

TEST(on_a_plane_every_metric_gives_the_planes_diagram)
{
    for (int trial = 0; trial < 120; trial++) {
        uint64_t seed = (uint64_t)trial;
        Index columns = 2 + random_index(&seed, 8);
        Vec2 size = {columns - 1, 1 + trial % 7};
        Drawn drawn = drawing_on(sheet(columns, 2 + trial % 7, 0, trial % 2 ? 0.25 : 0, seed));
        scatter(drawn.bench, size, 1 + random_index(&seed, trial % 5 ? 30 : 150),
                (int[]){0, 1, 2, 4}[trial / 2 % 4], &seed);
        check_plane(&drawn, size, trial);
        erase(&drawn);
    }
}

TEST(on_a_plane_power_cells_are_found_even_far_from_their_sites)
{
    for (int trial = 0; trial < 30; trial++) {
        uint64_t seed = (uint64_t)trial;
        double weight[40];
        Drawn drawn = drawing_on(sheet(15, 13, 0, 0.25, seed));
        scatter(drawn.bench, (Vec2){14, 12}, COUNT_OF(weight), 0, &seed);
        for (int i = 0; i < COUNT_OF(weight); i++)
            weight[i] = random_between(&seed, -4, 4) + trial % 3 * 4 * site_at(drawn.bench, i).x;
        drawn.weight = weight;
        for (CellMetric metric = METRIC_EXACT_LINEAR; metric < METRIC_KINDS;
             metric += metric == METRIC_EXACT_LINEAR ? 2u : 1u) {
            trying("trial %d, %s", trial, METRIC_NAMES[metric]);
            draw(&drawn, metric);
            for (int i = 0; i < COUNT_OF(weight); i++)
                CHECK_NEAR(drawn.moments[i].mass, area_in_plane(&drawn, (Vec2){14, 12}, i), 1e-9);
        }
        erase(&drawn);
    }
}

TEST(cells_of_a_grid_have_four_neighbours_whatever_the_mesh)
{
    for (CellMetric metric = 0; metric < METRIC_KINDS;
         metric += metric == METRIC_EXACT_LINEAR ? 2u : 1u) {
        for (int kind = 0; kind < 3; kind++) {
            trying("%s, kind %d", METRIC_NAMES[metric], kind);
            Drawn drawn = drawing_on(sheet(9, 9, 0, kind == 2 ? 0.3 : 0, 1));
            for (int i = 0; i < 16; i++)
                add_site(drawn.bench,
                         &AT({1 + 2 * (i & 3) + 0.3 * (kind == 1), 1 + 2 * (i >> 2), 0}), 1);
            place(drawn.bench);
            draw(&drawn, metric);
            Index pairs = 0;
            for (Index i = 0; i < drawn.cells.border.count; i++)
                pairs += starts_neighbours(&drawn.cells, i);
            CHECK_EQUAL(pairs, 24);
            erase(&drawn);
        }
    }
}

typedef struct {
    SurfacePoint point;
    Index site[2];
    double slack;
    double own[2], least;
} Witness;

typedef struct {
    LIST(Witness) witness;
    Index site;
} Trial;

static bool testify(void *context, Field *field, Index face)
{
    Trial *trial = context;
    for (Witness *w = trial->witness.item; w < trial->witness.item + trial->witness.count; w++) {
        if (w->point.face != face)
            continue;
        double distance = field_at(field, w->point);
        w->least = smaller(w->least, distance);
        for (int k = 0; k < 2; k++)
            w->own[k] = w->site[k] == trial->site ? distance : w->own[k];
    }
    return true;
}

/* By one field for each site: each corner of a tile is nearest to its site, and to the one across.
 */
static void check_against_fields(Drawn *drawn, double slack)
{
    const TileBlock *block = drawn->tiling.block;
    Trial trial = {0};
    for (const Tile *tile = block->tile.item; tile < block->tile.item + block->tile.count; tile++) {
        for (Index i = 0; tile->site != NONE && i < tile->count; i++) {
            Index across = block->corner.item[tile->first + i].across;
            Witness w = {tile_point(block, *tile, i),
                         {tile->site, across == NONE ? tile->site : across},
                         slack,
                         {INFINITY, INFINITY},
                         INFINITY};
            CHECK(LIST_PUSH(trial.witness, w));
            w.point = point_between(w.point, tile_point(block, *tile, i + 1), 0.4);
            w.slack += across == NONE ? 0 : 2 * TOLERANCE;
            CHECK(LIST_PUSH(trial.witness, w));
        }
    }
    for (; trial.site < drawn->bench->sources.site.count; trial.site++)
        CHECK(field_run(&drawn->bench->field, trial.site, testify, &trial));
    for (const Witness *w = trial.witness.item; w < trial.witness.item + trial.witness.count; w++)
        CHECK_NEAR(larger(w->own[0], w->own[1]), w->least, w->slack);
    free(trial.witness.item);
}

static void add_random_sites(Bench *bench, Index count, Index polylines, uint64_t *seed)
{
    for (Index i = 0; i < count; i++) {
        GivenPoint point[3];
        for (int k = 0; k < 3; k++) {
            SurfacePoint place = random_place(bench, seed);
            point[k] = AT(point_position(&bench->job->input,
                                         i % 4 == 3 ? point_on_side(3 * place.face, 0) : place));
        }
        add_site(bench, point, i < polylines ? 2 + i % 2 : 1);
    }
    place(bench);
}

TEST(exact_cells_hold_the_points_nearest_to_their_sites)
{
    for (int trial = 0; trial < 60; trial++) {
        trying("trial %d", trial);
        uint64_t seed = (uint64_t)trial;
        Drawn drawn = drawing_on(trial % 4 == 0   ? torus(9, 6, 0.4, 0.1, seed)
                                 : trial % 4 == 1 ? shard(seed, 10)
                                 : trial % 4 == 2 ? box((Vec3){1, 1, 1})
                                                  : sheet(5, 4, 1, 0, seed));
        add_random_sites(drawn.bench, 2 + random_index(&seed, trial % 5 ? 12 : 70), trial % 3,
                         &seed);
        draw(&drawn, METRIC_EXACT);
        check_topology(&drawn);
        check_against_fields(&drawn, trial % 3 == 0 ? 1e-9 : 1e-6);
        erase(&drawn);
    }
}

TEST(sites_may_share_their_ends)
{
    for (int trial = 0; trial < 90; trial++) {
        trying("trial %d", trial);
        uint64_t seed = (uint64_t)trial;
        Drawn drawn = drawing_on(trial % 3 ? sheet(4, 4, 0, trial % 3 * 0.3 - 0.3, seed)
                                           : torus(9, 6, 0.4, 0.1, seed));
        GivenPoint point[8];
        for (int i = 0; i < COUNT_OF(point); i++)
            point[i] =
                i % 3
                    ? AT(point_position(&drawn.bench->job->input, random_place(drawn.bench, &seed)))
                    : VERTEX(random_index(&seed, drawn.bench->count));
        for (int i = 0; i < 12; i++)
            add_site(drawn.bench, &point[random_index(&seed, 7)], 1 + (i % 3 > 0) * (i < 5));
        place(drawn.bench);
        draw(&drawn, METRIC_EXACT);
        check_against_fields(&drawn, 1e-6);
        erase(&drawn);
    }
}

TEST(a_point_and_a_segment_are_parted_by_a_parabola)
{
    Drawn drawn = drawing_on(sheet(3, 3, 0, 0.3, 1));
    add_site(drawn.bench, (GivenPoint[]){AT({0, 0, 0}), AT({2, 0, 0})}, 2);
    add_site(drawn.bench, &AT({1, 1, 0}), 1);
    place(drawn.bench);
    draw(&drawn, METRIC_EXACT);
    CHECK_NEAR(drawn.moments[0].mass, 4.0 / 3, 2 * TOLERANCE);
    erase(&drawn);
}

/* The main job's diagram is the dual of its triangulation, so its cells have the Voronoi masses. */
TEST(with_every_vertex_as_a_site_exact_gives_the_main_jobs_diagram)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        trying("seed %d", (int)seed);
        Job *job = run_model(seed % 2 ? torus(14, 5, 0.3, 0.06, seed) : shard(seed, 10),
                             WITH(.repair = REPAIR_NONE));
        Drawn drawn = {.bench = open_bench(job)};
        for (Index v = 0; v < drawn.bench->count; v++)
            add_site(drawn.bench, &VERTEX(v), 1);
        place(drawn.bench);
        draw(&drawn, METRIC_EXACT);
        Sparse mass = {0};
        CHECK(mass_matrix(&job->result.mesh, MASS_VORONOI, &mass));
        for (Index v = 0; v < drawn.bench->count; v++)
            CHECK_NEAR(drawn.moments[v].mass, mass.entry.item[v].value, 1e-4);
        for (const Border *b = drawn.cells.border.item;
             b < drawn.cells.border.item + drawn.cells.border.count; b++)
            CHECK(edge_between(&job->result.mesh, b->site[0], b->site[1]) > 0);
        free(mass.entry.item);
        erase(&drawn);
    }
}

static void check_nearest_in_space(const Mesh *mesh, const Cloud cloud[2], const double *weight,
                                   const Tiling *tiling)
{
    for (const TileBlock *block = tiling->block; block < tiling->block + tiling->block_count;
         block++) {
        for (const Tile *tile = block->tile.item; tile < block->tile.item + block->tile.count;
             tile++) {
            for (Index i = 0; i < tile->count; i++) {
                double point[MAX_DIMENSION];
                cloud_mix(&cloud[0], mesh, tile_point(block, *tile, i), point);
                double own =
                    squared_distance(point, cloud_point(&cloud[1], tile->site), cloud->dimension) -
                    weight[tile->site];
                for (Index s = 0; s < cloud[1].count; s++)
                    CHECK(own <=
                          squared_distance(point, cloud_point(&cloud[1], s), cloud->dimension) -
                              weight[s] + 1e-10);
            }
        }
    }
}

TEST(restricted_cells_match_brute_force_in_any_dimension_on_any_threads)
{
    Job *job = load_model(torus(30, 12, 0.4, 0.02, 1), DEFAULTS);
    const Mesh *mesh = &job->input.mesh;
    for (int trial = 0; trial < 12; trial++) {
        trying("trial %d", trial);
        uint64_t seed = (uint64_t)trial;
        double coordinate[2][360 * 9];
        double weight[300];
        Cloud cloud[2] = {{3 + 3 * (trial % 3), 360, coordinate[0]},
                          {3 + 3 * (trial % 3), 300, coordinate[1]}};
        for (int i = 0; i < 360 * cloud->dimension; i++) {
            int k = i % cloud->dimension;
            coordinate[0][i] =
                k < 3 ? vec3_component(job->input.vertices.position.item[i / cloud->dimension], k)
                      : random_between(&seed, 0, 1);
            coordinate[1][i] = random_between(&seed, -1.5, 1.5) + (k == 0 ? trial / 3 % 2 * 10 : 0);
        }
        for (int i = 0; i < COUNT_OF(weight); i++)
            weight[i] = trial < 6 ? 0
                                  : random_between(&seed, 0, 0.3) +
                                        trial / 3 % 2 * 20 * cloud_point(&cloud[1], i)[0];
        Tiling tiling = {0};
        Error error;
        CHECK(tile_restricted(mesh, &cloud[0], &cloud[1], trial < 6 ? NULL : weight, 1 + trial % 2,
                              &tiling));
        CHECK_OK(check_tiling(mesh, &tiling, &error));
        check_nearest_in_space(mesh, cloud, weight, &tiling);
        tiling_free(&tiling);
    }
    discard(job);
}

/* The second site is alone on its side, and in space most of that side is nearer to the others. */
TEST(the_sides_of_a_thin_sheet_do_not_leak)
{
    Model model = sphere(4);
    for (Index v = 0; v < model.vertices.position.count; v++)
        model.vertices.position.item[v].z *= 0.01;
    Drawn drawn = drawing_on(model);
    add_site(drawn.bench, &AT({0.2, 0, 1}), 1);
    add_site(drawn.bench, &AT({0, 0, -1}), 1);
    for (int i = 0; i < 8; i++)
        add_site(drawn.bench, &AT({0.6 * cos(i * PI / 4), 0.6 * sin(i * PI / 4), -1}), 1);
    for (int i = 0; i < 8; i++)
        add_site(drawn.bench, &AT({0.8 * cos(i * PI / 4), 0.8 * sin(i * PI / 4), 1}), 1);
    place(drawn.bench);
    for (CellMetric metric = 0; metric < METRIC_KINDS; metric++) {
        draw(&drawn, metric);
        bool leaks = false;
        for (Index i = 0; i < drawn.cells.corner.count; i++) {
            double height =
                cell_position(&drawn.bench->job->input, &drawn.cells, drawn.cells.corner.item[i]).z;
            leaks |= drawn.cells.site.item[i / 3] == (height > 0);
        }
        CHECK(leaks == (metric == METRIC_RESTRICTED));
    }
    erase(&drawn);
}

/* With the density 1 + x, the way from 0 to x is x + x^2 / 2 long. */
TEST(a_density_scales_distance)
{
    Drawn drawn = drawing_on(sheet(41, 3, 0, 0, 1));
    double density[41 * 3];
    for (int v = 0; v < COUNT_OF(density); v++)
        density[v] = 1 + v % 41 / 20.0;
    drawn.density = density;
    add_site(drawn.bench, (GivenPoint[]){AT({0, 0, 0}), AT({0, 2, 0})}, 2);
    add_site(drawn.bench, (GivenPoint[]){AT({40, 0, 0}), AT({40, 2, 0})}, 2);
    place(drawn.bench);
    for (CellMetric metric = 0; metric < METRIC_RESTRICTED; metric++) {
        draw(&drawn, metric);
        CHECK_NEAR(drawn.moments[0].mass / 2, 20 * (sqrt(5) - 1), 0.1);
    }
    erase(&drawn);
}

TEST(every_metric_covers_meshes_with_random_damage)
{
    /* Rays that wind round a tube, sites that touch, and a polyline that bends in a needle. */
    static const uint64_t rare[] = {1244, 10560, 1751, 2081, 2761, 4691, 6620, 28111, 12770};
    for (int i = 0; i < 400; i++) {
        uint64_t trial = i < COUNT_OF(rare) ? rare[i] : (uint64_t)i;
        uint64_t seed = trial;
        Drawn drawn = drawing_on(damaged_model(trial, 30));
        CellMetric metric = (CellMetric)(trial / 2 % METRIC_KINDS);
        double density[256];
        for (int v = 0; v < COUNT_OF(density); v++)
            density[v] = v < drawn.bench->atlas.mesh->vertex_count
                             ? 1 + fabs(position_at(drawn.bench, v).x)
                             : 1;
        drawn.density = trial % 7 == 0 ? density : NULL;
        add_random_sites(drawn.bench, 2 + random_index(&seed, 30),
                         metric == METRIC_RESTRICTED ? 0 : (Index)(trial % 3), &seed);
        draw(&drawn, metric);
        if (metric == METRIC_EXACT && !drawn.density)
            check_against_fields(&drawn, 1e-6);
        erase(&drawn);
    }
}

TEST(samples_are_spread_evenly_and_follow_the_density)
{
    Drawn drawn = drawing_on(sheet(11, 11, 0, 0.3, 1));
    Bench *bench = drawn.bench;
    CHECK(sample_sites(&bench->job->input, (Sampling){400, 1, NULL}, &bench->sources));
    for (Index i = 0; i < 400; i++)
        for (Index j = 0; j < i; j++)
            CHECK(vec3_distance(site_at(bench, i), site_at(bench, j)) > 0.6 * sqrt(100.0 / 400));
    double density[121];
    for (Index v = 0; v < COUNT_OF(density); v++)
        density[v] = 1 + position_at(bench, v).x;
    bench->sources.site.count = bench->sources.piece.count = 0;
    CHECK(sample_sites(&bench->job->input, (Sampling){1200, 1, density}, &bench->sources));
    Index left = 0;
    for (Index i = 0; i < 1200; i++)
        left += site_at(bench, i).x < 5;
    CHECK_NEAR(left, 1200 * 17.5 / 60, 20);
    erase(&drawn);
}
