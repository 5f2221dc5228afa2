/* bench IDT MESH...: times the main job on each mesh or folder, with all threads and with one, and
 * beside the shell commands $PEER, $PEER2 and $PEER3. They take turns for $RUNS rounds, and each
 * figure is a median. In a peer's command {mesh} and {out} are the files; without them, the two
 * are appended. On a folder, a peer runs in a shell loop. $OPTIONS go to IDT, with {out} as the
 * start of a name for further outputs.
 *
 * $COMMAND takes the place of the main job: the words after IDT, with {mesh} and that {out}, as in
 * 'distance {mesh} --from 0 -o {out}.txt'. */
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"

enum { MAX_RUNS = 99, MAX_CONTESTANTS = 5, COMMAND_SIZE = 4096 };

typedef enum {
    WHOLE,
    MEMORY,
    FACES,
    READ,
    COMPUTE,
    WRITE,
    PARSE,
    MESH,
    DELAUNAY,
    REPAIR,
    REFINE,
    SOLVE,
    CHECK,
    QUALITY,
    FIGURES,
} Figure;

static const char *const NAMES[FIGURES] = {"whole",  "B/face", "input_faces", "read",     "compute",
                                           "write",  "parse",  "mesh",        "delaunay", "repair",
                                           "refine", "solve",  "check",       "quality"};

typedef struct {
    const char *label;
    char command[COMMAND_SIZE];
    double sample[FIGURES][MAX_RUNS];
    double median[FIGURES];
} Contestant;

static void require(bool condition, const char *what)
{
    if (condition)
        return;
    fprintf(stderr, "bench: failed: %s\n", what);
    exit(1);
}

/* Make exports a variable that is not set as an empty one. */
static const char *setting(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

/* The number after a word such as "compute": or compute= in a line, or 0. */
static double number_after(const char *line, const char *name)
{
    for (const char *at = line; (at = strstr(at, name)); at++) {
        const char *after = at + strlen(name);
        char *end;
        double value = strtod(after + strspn(after, "\":="), &end);
        if (strchr("\"= ", *after) && (at == line || strchr("\" ", at[-1])) && value > 0)
            return value;
    }
    return 0;
}

/* A batch prints a line a file, and those add up. */
static void read_log(const char *path, Contestant *contestant, int run)
{
    FILE *log = fopen(path, "r");
    require(log != NULL, path);
    for (char line[COMMAND_SIZE]; fgets(line, sizeof line, log);)
        for (Figure figure = FACES; figure < FIGURES; figure++)
            contestant->sample[figure][run] += number_after(line, NAMES[figure]);
    fclose(log);
}

static bool run_shell(const char *command, const char *log, struct rusage *usage)
{
    pid_t child = fork();
    if (child == 0) {
        int file = open(log, O_WRONLY | O_CREAT | O_TRUNC, 0600);
        if (dup2(file, STDOUT_FILENO) >= 0 && dup2(file, STDERR_FILENO) >= 0)
            execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    int status;
    return child > 0 && wait4(child, &status, 0, usage) == child && status == 0;
}

/* Every run writes new files, so that none pays for freeing those of another. */
static void time_run(Contestant *contestant, int run, const char *log)
{
    struct rusage usage;
    require(run_shell("rm -rf \"$scratch/out\" && mkdir \"$scratch/out\"", log, &usage), "rm");
    double start = clock_now();
    require(run_shell(contestant->command, log, &usage), contestant->command);
    contestant->sample[WHOLE][run] = clock_now() - start;
    contestant->sample[MEMORY][run] = 1024.0 * (double)usage.ru_maxrss;
    read_log(log, contestant, run);
}

static void expand(const char *pattern, const char *out, FILE *text)
{
    for (const char *c = pattern; *c; c++) {
        bool is_mesh = strncmp(c, "{mesh}", 6) == 0;
        if (is_mesh || strncmp(c, "{out}", 5) == 0) {
            fputs(is_mesh ? "\"$mesh\"" : out, text);
            c = strchr(c, '}');
        } else {
            fputc(*c, text);
        }
    }
}

static void write_peer_command(const char *peer, bool is_folder, char *command)
{
    FILE *text = fmemopen(command, COMMAND_SIZE, "w");
    require(text != NULL, peer);
    const char *out = is_folder ? "\"$scratch/out/${mesh##*/}.idt\"" : "\"$scratch/out/a.idt\"";
    fputs(is_folder ? "for mesh in \"$mesh\"/*.o??; do " : "", text);
    expand(peer, out, text);
    if (!strstr(peer, "{mesh}"))
        fprintf(text, " \"$mesh\" %s", out);
    fputs(is_folder ? "; done; true" : "", text);
    fclose(text);
}

static void write_own_command(bool is_folder, bool on_one_thread, char *command)
{
    const char *out = "\"$scratch/out/b\"";
    const char *main_job =
        is_folder ? "{mesh} -o \"$scratch/out/\"" : "{mesh} -o \"$scratch/out/a.idt\"";
    FILE *text = fmemopen(command, COMMAND_SIZE, "w");
    require(text != NULL, "the command");
    fputs("\"$idt\" ", text);
    expand(setting("COMMAND", main_job), out, text);
    fprintf(text, " -q --json%s ", on_one_thread ? " --threads 1" : "");
    expand(setting("OPTIONS", ""), out, text);
    fclose(text);
}

static int enter_contestants(bool is_folder, Contestant *contestant)
{
    static const char *const peers[] = {"PEER", "PEER2", "PEER3"};
    int count = 0;
    for (; count < 2; count++) {
        contestant[count] = (Contestant){.label = count == 0 ? "idt" : "idt, 1 thread"};
        write_own_command(is_folder, count == 1, contestant[count].command);
    }
    for (int i = 0; i < 3; i++) {
        const char *peer = setting(peers[i], NULL);
        if (!peer)
            continue;
        contestant[count] = (Contestant){.label = peers[i]};
        write_peer_command(peer, is_folder, contestant[count++].command);
    }
    return count;
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void take_medians(Contestant *contestant, int runs)
{
    for (Figure figure = 0; figure < FIGURES; figure++) {
        qsort(contestant->sample[figure], (size_t)runs, sizeof(double), by_value);
        contestant->median[figure] = contestant->sample[figure][runs / 2];
    }
}

/* The columns are the stages that the first contestant has. */
static void print_row(const Contestant *contestant, const Contestant *first)
{
    const double *median = contestant->median;
    printf("%-14s %8.3f %8.0f", contestant->label, median[WHOLE],
           median[MEMORY] / first->median[FACES]);
    for (Figure figure = READ; figure < FIGURES; figure++)
        if (first->median[figure] > 0)
            printf(median[figure] > 0 ? " %8.4f" : "         ", median[figure]);
    printf(" %8.2f", median[WHOLE] / first->median[WHOLE]);
    printf(median[COMPUTE] > 0 ? " %9.2f\n" : "\n", median[COMPUTE] / first->median[COMPUTE]);
}

static void bench(const char *mesh, int runs, const char *log)
{
    static Contestant contestant[MAX_CONTESTANTS];
    struct stat status;
    require(stat(mesh, &status) == 0 && setenv("mesh", mesh, 1) == 0, mesh);
    int count = enter_contestants(S_ISDIR(status.st_mode), contestant);
    for (int run = 0; run < runs; run++)
        for (int i = 0; i < count; i++)
            time_run(&contestant[(i + run) % count], run, log);
    for (int i = 0; i < count; i++)
        take_medians(&contestant[i], runs);
    printf("\n%s: %.0f faces; seconds, median of %d\n%-14s", mesh, contestant->sample[FACES][0],
           runs, "");
    for (Figure figure = 0; figure < FIGURES; figure++)
        if (figure != FACES && contestant->median[figure] > 0)
            printf(" %8s", NAMES[figure]);
    printf(" %8s %9s\n", "x whole", "x compute");
    for (int i = 0; i < count; i++)
        print_row(&contestant[i], contestant);
    fflush(stdout);
}

int main(int count, char **words)
{
    long runs = strtol(setting("RUNS", "5"), NULL, 10);
    require(count > 2 && runs >= 1 && runs <= MAX_RUNS, "usage: [RUNS=1..99] bench IDT MESH...");
    char scratch[COMMAND_SIZE];
    char log[COMMAND_SIZE + 8];
    snprintf(scratch, sizeof scratch, "%s/idt-bench-XXXXXX", setting("TMPDIR", "/tmp"));
    require(mkdtemp(scratch) && setenv("scratch", scratch, 1) == 0 &&
                setenv("idt", words[1], 1) == 0,
            scratch);
    snprintf(log, sizeof log, "%s/log", scratch);
    for (int i = 2; i < count; i++)
        bench(words[i], (int)runs, log);
    struct rusage usage;
    return !run_shell("rm -rf \"$scratch\"", "/dev/null", &usage);
}
