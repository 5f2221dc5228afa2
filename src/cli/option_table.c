#include "setters.h"

const char *const COMMAND_NAMES[COMMAND_KINDS] = {"", "check", "info"};

enum {
    MAIN = 1 << COMMAND_MAIN,
    CHECK = 1 << COMMAND_CHECK,
    INFO = 1 << COMMAND_INFO,
    ALL = (1 << COMMAND_KINDS) - 1,
};

#define FLAG(member) NULL, offsetof(Options, member)
#define PATH(product) set_path, offsetof(Options, path[product])

const Option OPTIONS[] = {
    {"output", 'o', "OUT", MAIN,
     "the result: .idt, .npz or .ply, or without its lengths .obj or .off; - for standard output; "
     "a folder for several meshes",
     PATH(PRODUCT_RESULT)},
    {"format", 0, "idt|npz|ply|obj|off", MAIN, "the type of the result, whatever its name",
     set_format, 0},
    {"method", 0, "voronoi|flip", MAIN,
     "the dual of the geodesic Voronoi diagram (default), or edge flipping", set_method, 0},
    {"repair", 0, "uniform|safe|none", MAIN,
     "where sites go to end loops and double edges: midway (default), close to a vertex, or "
     "nowhere",
     set_repair, 0},
    {"boundary", 0, "keep|split", MAIN,
     "keep the boundary edges (default), or split them until no weight at all is negative",
     set_boundary, 0},
    {"min-angle", 0, "DEG", MAIN,
     "add vertices until no angle is smaller, up to 30; sharp corners of the input may force a few",
     set_min_angle, 0},
    {"max-vertices", 0, "N", MAIN,
     "where refinement stops, with a warning (default: the input's, 10 more a face, and 250000)",
     set_budget, 0},
    {"weld", 0, "[=TOL]", MAIN | INFO, "merge vertices at equal positions, or within TOL", set_weld,
     0},
    {"strict", 0, NULL, MAIN, "refuse a mesh that needs any clean-up", FLAG(settings.strict)},
    {"laplacian", 0, "F.mtx", MAIN,
     "the cotan Laplacian, positive semi-definite:\nL_ij = -(cot a + cot b)/2, and rows sum to 0",
     PATH(PRODUCT_LAPLACIAN)},
    {"mass", 0, "F.mtx", MAIN, "the mass matrix, whose entries sum to the area",
     PATH(PRODUCT_MASS)},
    {"mass-type", 0, "voronoi|barycentric|galerkin", MAIN,
     "each vertex's cell (default), a third of its faces, or the full finite-element matrix",
     set_mass_type, 0},
    {"interpolation", 0, "F.mtx", MAIN,
     "the matrix that carries values from the input's vertices to the result's",
     PATH(PRODUCT_INTERPOLATION)},
    {"edges", 0, "F", MAIN, "the Delaunay edges on the surface: .obj or .ply", PATH(PRODUCT_EDGES)},
    {"voronoi", 0, "F", MAIN, "the Voronoi edges on the surface: .obj or .ply",
     PATH(PRODUCT_VORONOI)},
    {"overlay", 0, "F", MAIN,
     "the common subdivision of input and result: .ply, with colours and face numbers, .obj or "
     ".off",
     PATH(PRODUCT_OVERLAY)},
    {"picture", 0, "F.png", MAIN, "a rendering of the result over the input's edges",
     PATH(PRODUCT_PICTURE)},
    {"view", 0, "AZIMUTH,ELEVATION", MAIN,
     "of the picture, in degrees; y is up, and 0,0 looks from +z (default: chosen to show the "
     "most)",
     set_view, 0},
    {"size", 0, "WxH", MAIN, "of the picture (default: 1200x900)", set_size, 0},
    {"skip-existing", 0, NULL, MAIN, "skip meshes whose outputs are there already",
     FLAG(skip_existing)},
    {"shard", 0, "I/N", MAIN, "do only the I-th of N parts of a batch, from 0", set_shard, 0},
    {"allow-improper", 0, NULL, CHECK, "let loops and double edges pass", FLAG(allow_improper)},
    {"threads", 0, "N", ALL, "threads to use (default: all cores)", set_threads, 0},
    {"json", 0, NULL, ALL, "print one JSON object a file to standard output", FLAG(json)},
    {"quiet", 'q', NULL, ALL, "no summary, warnings or progress: errors only", FLAG(quiet)},
    {"help", 'h', NULL, ALL, "print this help", FLAG(help)},
    {"version", 0, NULL, ALL, "print the version", FLAG(version)},
};

const int OPTION_COUNT = COUNT_OF(OPTIONS);
