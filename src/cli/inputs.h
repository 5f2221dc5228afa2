/* The meshes that a command line names, and the names of their outputs. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include <sys/types.h>

#include "options.h"

typedef struct {
    dev_t device;
    ino_t inode;
} FileId;

typedef struct {
    char *path;
    const char
        *name; /* in `path`: what is below the folder that was named, or else its last part */
    char *output[PRODUCT_KINDS]; /* NULL until they are named */
    off_t size;
    int trouble; /* an errno, for a folder that cannot be searched */
} Input;

/* All zeros is empty. */
typedef struct {
    LIST(Input) input;
    bool takes_results; /* from folders; the main job does not, so a folder can be its own output */
    bool has_folder;
    LIST(FileId) ids; /* of all inputs, sorted */
} Inputs;

/* Searches folders for OBJ, OFF, PLY and STL files, in the order of their names' bytes. Names that
 * begin with a dot are passed over. Fails if there is no mesh at all. */
bool find_inputs(const Options *options, Inputs *inputs, Error *error);

/* Names a product of each input in a folder, no two the same. False if memory ran out. */
bool name_outputs(Inputs *inputs, Product product, const char *folder, const char *extension);

bool is_an_input(const Inputs *inputs, const char *path);
bool is_folder(const char *path);

/* The dot before a path's extension, or else its end. */
const char *extension_of(const char *path);

/* A string from the heap, or NULL. */
char *formatted(const char *format, ...) PRINTF_LIKE(1);

void inputs_free(Inputs *inputs);

#endif
