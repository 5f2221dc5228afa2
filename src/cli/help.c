#include "commands.h"

#include <string.h>

#include "report.h"

enum { HELP_COLUMN = 24 };

static const struct {
    const char *opening, *closing;
} HELP[COMMAND_KINDS] = {
    [COMMAND_MAIN] =
        {"usage: idt MESH... [-o OUT] [OPTION...]\n"
         "       idt check RESULT.idt [MESH]      verify a result\n"
         "       idt info FILE...                 describe a mesh or a result\n"
         "\n"
         "Computes the proper intrinsic Delaunay triangulation of a mesh: the same\n"
         "surface with geodesic edges, no negative interior cotan weight, and no loops\n"
         "or double edges. MESH is an OBJ, OFF, PLY, STL or .idt file, a folder of\n"
         "meshes, or - for standard input. Without -o, only the summary is printed.\n",
         "examples:\n"
         "  idt bunny.obj -o bunny.idt\n"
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
         "non-Delaunay edges, angles and anisotropy.\n",
         "examples:\n"
         "  idt info bunny.obj bunny.idt\n"
         "  idt info models/ --json\n"},
};

static void print_option(const Option *option)
{
    int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    width += printf("--%s", option->name);
    if (option->value)
        width += printf("%s%s", option->value[0] == '[' ? "" : " ", option->value);
    for (const char *line = option->help; *line; width = 0) {
        int length = (int)strcspn(line, "\n");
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
    fprintf(stderr, "\nTry 'idt %s%s--help'.\n", COMMAND_NAMES[command],
            command == COMMAND_MAIN ? "" : " ");
    return STATUS_USAGE;
}
