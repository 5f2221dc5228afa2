#include "inputs.h"

#include <dirent.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* A folder that is being searched. A link back to one of them would never end. */
typedef struct Folder {
    const char *path;
    FileId id;
    size_t root_length; /* of the path up to what is below the folder that was named */
    const struct Folder *parent;
} Folder;

char *formatted(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text;
    if (!NEW(text, size))
        return NULL;
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

static const char *last_part(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *extension_of(const char *path)
{
    const char *dot = strrchr(last_part(path), '.');
    return dot ? dot : path + strlen(path);
}

bool is_folder(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static int by_id(const void *a, const void *b)
{
    const FileId *x = a;
    const FileId *y = b;
    return x->device != y->device ? (x->device > y->device) - (x->device < y->device)
                                  : (x->inode > y->inode) - (x->inode < y->inode);
}

static FileId id_of(const struct stat *status)
{
    return (FileId){status->st_dev, status->st_ino};
}

static bool is_mesh_name(const Inputs *inputs, const char *name)
{
    const char *extension = extension_of(name);
    for (Format format = 0; *extension && format < FORMAT_KINDS; format++)
        if ((format != FORMAT_IDT || inputs->takes_results) &&
            strcasecmp(extension + 1, FORMAT_NAMES[format]) == 0)
            return true;
    return false;
}

static bool add_input(Inputs *inputs, const char *path, size_t name_at, const struct stat *status,
                      int trouble)
{
    Input input = {.path = formatted("%s", path), .size = status->st_size, .trouble = trouble};
    if (!input.path || !LIST_PUSH(inputs->input, input)) {
        free(input.path);
        return false;
    }
    inputs->input.item[inputs->input.count - 1].name = input.path + name_at;
    return !S_ISREG(status->st_mode) || LIST_PUSH(inputs->ids, id_of(status));
}

static bool search_folder(Inputs *inputs, const Folder *folder);

/* A broken link with a mesh's name is kept, so that it is reported. */
static bool search_entry(Inputs *inputs, const Folder *folder, const char *name)
{
    bool has_slash = folder->path[strlen(folder->path) - 1] == '/';
    char *path = formatted("%s%s%s", folder->path, has_slash ? "" : "/", name);
    if (!path)
        return false;
    struct stat status = {0};
    bool exists = stat(path, &status) == 0;
    bool ok = true;
    if (exists && S_ISDIR(status.st_mode))
        ok = search_folder(inputs, &(Folder){path, id_of(&status), folder->root_length, folder});
    else if (is_mesh_name(inputs, name) && (!exists || S_ISREG(status.st_mode)))
        ok = add_input(inputs, path, folder->root_length, &status, 0);
    free(path);
    return ok;
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool search_folder(Inputs *inputs, const Folder *folder)
{
    for (const Folder *above = folder->parent; above; above = above->parent)
        if (by_id(&above->id, &folder->id) == 0)
            return true;
    struct dirent **entry;
    int count = scandir(folder->path, &entry, NULL, by_name);
    if (count < 0)
        return add_input(inputs, folder->path, folder->parent ? folder->root_length : 0,
                         &(struct stat){0}, errno);
    bool ok = true;
    for (int i = 0; i < count; i++) {
        ok = ok && (entry[i]->d_name[0] == '.' || search_entry(inputs, folder, entry[i]->d_name));
        free(entry[i]);
    }
    free(entry);
    return ok;
}

static bool add_argument(Inputs *inputs, const char *path)
{
    struct stat status = {0};
    bool is_standard = strcmp(path, "-") == 0;
    bool exists = (is_standard ? fstat(0, &status) : stat(path, &status)) == 0;
    if (is_standard || !exists || !S_ISDIR(status.st_mode))
        return add_input(inputs, path, (size_t)(last_part(path) - path), &status, 0);
    inputs->has_folder = true;
    size_t root_length = strlen(path) + (*last_part(path) != 0);
    return search_folder(inputs, &(Folder){path, id_of(&status), root_length, NULL});
}

/* It is no mesh, but must not be written over either. */
static bool add_side_file(Inputs *inputs, const char *path)
{
    struct stat status;
    bool exists = (strcmp(path, "-") == 0 ? fstat(0, &status) : stat(path, &status)) == 0;
    return !exists || !S_ISREG(status.st_mode) || LIST_PUSH(inputs->ids, id_of(&status));
}

bool find_inputs(const Options *options, Inputs *inputs, Error *error)
{
    for (Index i = 0; i < options->files.count; i++)
        if (!add_argument(inputs, options->files.item[i]))
            return out_of_memory(error);
    for (SideFile side = 0; side < SIDE_KINDS; side++)
        if (options->request.side[side] && !add_side_file(inputs, options->request.side[side]))
            return out_of_memory(error);
    if (inputs->ids.count > 0)
        qsort(inputs->ids.item, (size_t)inputs->ids.count, sizeof(FileId), by_id);
    return inputs->input.count > 0 ||
           FAIL(error, STATUS_INPUT, "%s: there is no OBJ, OFF, PLY or STL file in %s",
                options->files.item[0],
                plural(options->files.count, "this folder", "this folder or the others"));
}

bool is_an_input(const Inputs *inputs, const char *path)
{
    struct stat status;
    if (inputs->ids.count == 0 ||
        (strcmp(path, "-") == 0 ? fstat(1, &status) : stat(path, &status)) != 0)
        return false;
    FileId id = id_of(&status);
    return bsearch(&id, inputs->ids.item, (size_t)inputs->ids.count, sizeof id, by_id) != NULL;
}

void inputs_free(Inputs *inputs)
{
    for (Index i = 0; i < inputs->input.count; i++) {
        free(inputs->input.item[i].path);
        for (Product product = 0; product < PRODUCT_KINDS; product++)
            free(inputs->input.item[i].output[product]);
    }
    free(inputs->input.item);
    free(inputs->ids.item);
}
