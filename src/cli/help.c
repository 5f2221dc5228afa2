#include "commands.h"

#include <string.h>

#include "report.h"

enum { HELP_COLUMN = 26, HELP_WIDTH = 80 };

/* The manual page and the completion script are made from this text; see src/shell. */
static const struct {
    const char *opening, *closing;
} HELP[COMMAND_KINDS] = {
    [COMMAND_MAIN] =
        {"usage: idt MESH... [-o OUT] [OPTION...]\n"
         "       idt check RESULT.idt [MESH]      verify a result\n"
         "       idt info FILE...                 describe a mesh or a result\n"
         "       idt distance MESH --from I       exact geodesic distances\n"
         "       idt path MESH I J                the shortest path between two vertices\n"
         "       idt voronoi MESH --sample N      Voronoi and power diagrams\n"
         "       idt delaunay MESH -o OUT         an ordinary mesh with Delaunay edges\n"
         "       idt remesh MESH --vertices N     a new mesh of well-shaped triangles\n"
         "       idt transport MESH --sites F     optimal transport of points onto a mesh\n"
         "\n"
         "Computes the proper intrinsic Delaunay triangulation of a mesh: the same\n"
         "surface with geodesic edges, no negative interior cotan weight, and no loops\n"
         "or double edges. MESH is an OBJ, OFF, PLY, STL or .idt file, a folder of\n"
         "meshes, or - for standard input. Without -o, only the summary is printed.\n",
         "examples:\n"
         "  idt bunny.obj -o bunny.idt\n"
         "  idt bunny.obj --boundary split --laplacian L.mtx --mass M.mtx\n"
         "  idt part.stl --min-angle 25 -o part.npz --picture part.png\n"
         "  idt scan.ply --weld=1e-6 -o scan.idt\n"
         "  idt models/ -o results/ --skip-existing --json > log.jsonl\n"
         "\n"
         "exit codes: 0 done; 1 some files of a batch failed; 2 wrong usage;\n"
         "  3 unusable input; 4 cannot write, or out of memory; 5 failed its own check\n"},
    [COMMAND_CHECK] =
        {"usage: idt check RESULT.idt [MESH] [OPTION...]\n"
         "\n"
         "Verifies that a result is a manifold, proper and Delaunay. With MESH, also\n"
         "that it is that mesh's surface. Exits with 1 and names the first fault if not.\n",
         "examples:\n"
         "  idt check bunny.idt bunny.obj\n"
         "  idt cone.obj --repair none -o - | idt check - --allow-improper\n"},
    [COMMAND_INFO] =
        {"usage: idt info FILE... [OPTION...]\n"
         "\n"
         "Describes a mesh or a result, after clean-up: counts, parts, genus, defects,\n"
         "non-Delaunay edges, angles, anisotropy, and whether the Voronoi diagram of its\n"
         "vertices is well formed.\n",
         "examples:\n"
         "  idt info bunny.obj bunny.idt\n"
         "  idt info models/ --json\n"},
    [COMMAND_DISTANCE] =
        {"usage: idt distance MESH... (--from I[,J...] | --sources F) [-o OUT] [OPTION...]\n"
         "\n"
         "Computes the geodesic distance from the nearest source to each vertex: exact,\n"
         "along the surface, and inf where there is no way. If no output is named, the\n"
         "distances go to standard output, one a row.\n",
         "examples:\n"
         "  idt distance bunny.obj --from 0 -o distance.npy\n"
         "  idt distance bunny.obj --sources curves.obj --contours offsets.obj --spacing 2\n"
         "  idt distance bunny.obj --sources marks.csv --matrix D.mtx --radius 0.1\n"
         "  idt distance bunny.obj --from 0,512 --picture bunny.png\n"},
    [COMMAND_PATH] =
        {"usage: idt path MESH I J [-o OUT] [OPTION...]\n"
         "\n"
         "Prints the length of the shortest path along the surface between vertices I\n"
         "and J, counted from 0; or inf if there is none.\n",
         "examples:\n"
         "  idt path bunny.obj 0 512\n"
         "  idt path bunny.obj 0 512 -o path.obj\n"},
    [COMMAND_VORONOI] =
        {"usage: idt voronoi MESH... (--sites F | --sample N) [-o OUT] [OPTION...]\n"
         "\n"
         "Divides a surface into the cells of some sites: points or polylines, under the\n"
         "geodesic distance or a faster one, or points of space. An option that the\n"
         "metric cannot honour is refused.\n",
         "examples:\n"
         "  idt voronoi bunny.obj --sample 200 -o cells.ply --picture cells.png\n"
         "  idt voronoi bunny.obj --sites curves.obj --labels labels.txt --edges edges.obj\n"
         "  idt voronoi part.stl --sample 500 --metric euclidean --feature-angle 40\n"
         "  idt voronoi a.obj --sites p.txt --weights w.txt --metric restricted --table -\n"},
    [COMMAND_DELAUNAY] =
        {"usage: idt delaunay MESH... [-o OUT] [OPTION...]\n"
         "\n"
         "Makes an ordinary mesh whose straight edges are all Delaunay, on the boundary\n"
         "too, so that no cotan weight is negative. Input vertices keep their numbers.\n"
         "If --max-vertices runs out, the mesh so far is written and the exit code is 1.\n",
         "examples:\n"
         "  idt delaunay bunny.obj -o delaunay.obj\n"
         "  idt delaunay scan.ply --mode swap -o delaunay.ply --picture swaps.png\n"
         "  idt delaunay part.stl --mode feature --threshold 0.99 -o part.off\n"},
    [COMMAND_REMESH] =
        {"usage: idt remesh MESH... --vertices N [-o OUT] [OPTION...]\n"
         "\n"
         "Makes a new mesh of nearly equilateral triangles, with its vertices on the\n"
         "surface: the dual of a Voronoi diagram that Lloyd's method has relaxed. It is\n"
         "always a manifold with the input's parts, genus and boundaries.\n",
         "examples:\n"
         "  idt remesh bunny.obj --vertices 5000 -o even.obj --picture even.png\n"
         "  idt remesh part.stl --vertices 20000 --feature-angle 30 -o part.ply\n"
         "  idt remesh scan.ply --vertices 8000 --density curvature.txt -o graded.ply\n"},
    [COMMAND_TRANSPORT] =
        {"usage: idt transport TARGET... (--sites F | --source F --sample N) [OPTION...]\n"
         "\n"
         "Spreads the masses of some sites over a surface, by the least mean squared\n"
         "distance: it finds the weights that give each site's power cell its mass. If\n"
         "the tolerance is missed, what was reached is written and the exit code is 1.\n",
         "examples:\n"
         "  idt transport bunny.obj --sites p.txt --masses m.txt -o cells.ply --table -\n"
         "  idt transport cow.obj --source ball.obj --sample 2000 --morph 0.5 half.ply\n"
         "  idt transport a.obj --features rgb.txt --sites xyzrgb.txt --weights-out w.txt\n"},
};

/* As much of a text as fits a line, up to a space or a newline. */
static int fitting_length(const char *text)
{
    int length = (int)strcspn(text, "\n");
    if (length > HELP_WIDTH - HELP_COLUMN)
        for (length = HELP_WIDTH - HELP_COLUMN; text[length] != ' ';)
            length--;
    return length;
}

static void print_option(const Option *option)
{
    int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    width += printf("--%s", option->name);
    if (option->value)
        width += printf("%s%s", option->value[0] == '[' ? "" : " ", option->value);
    if (width + 2 > HELP_COLUMN) {
        putchar('\n');
        width = 0;
    }
    for (const char *line = option->help; *line; width = 0) {
        int length = fitting_length(line);
        printf("%*s%.*s\n", HELP_COLUMN - width, "", length, line);
        line += length + (line[length] != 0);
    }
}

void print_help(Command command)
{
    printf("%s\noptions:\n", HELP[command].opening);
    for (int i = 0; i < OPTION_COUNT; i++)
        if (takes_option(command, &OPTIONS[i]))
            print_option(&OPTIONS[i]);
    printf("\n%s", HELP[command].closing);
}

Status fail_usage(Command command, const char *message)
{
    fputs("idt: ", stderr);
    print_escaped(stderr, message);
    fprintf(stderr, "\nTry 'idt %s%s--help'.\n", COMMANDS[command].name,
            command == COMMAND_MAIN ? "" : " ");
    return STATUS_USAGE;
}
