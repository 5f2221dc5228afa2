/* Output names. Inputs that would share one all move on to a longer form, until none do. */
#include "inputs.h"

#include <string.h>

typedef enum {
    FORM_STEM,     /* cow.idt */
    FORM_NAME,     /* cow.obj.idt */
    FORM_PATH,     /* farm/cow.obj.idt */
    FORM_NUMBERED, /* farm/cow.obj.7.idt, by its place in the batch */
} Form;

typedef struct {
    const Input *input;
    char **output;
    Form form;
} Naming;

/* The part of a path that cannot lead out of the output folder, and is spelt one way only. */
static const char *downward_part(const char *path)
{
    const char *start = path;
    for (const char *part = path; *part;) {
        size_t length = strcspn(part, "/");
        bool is_plain = length > 2 || strspn(part, ".") < length;
        part += length + (part[length] == '/');
        start = is_plain ? start : part;
    }
    return start;
}

static bool rename_output(Naming naming, const Inputs *inputs, const char *folder,
                          const char *extension)
{
    const Input *input = naming.input;
    const char *name = naming.form < FORM_PATH ? input->name : downward_part(input->path);
    int length =
        (int)(naming.form == FORM_STEM ? (size_t)(extension_of(name) - name) : strlen(name));
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    free(*naming.output);
    if (naming.form == FORM_NUMBERED)
        *naming.output =
            formatted("%s%s%s.%td.%s", folder, slash, name, input - inputs->input.item, extension);
    else
        *naming.output = formatted("%s%s%.*s.%s", folder, slash, length, name, extension);
    return *naming.output != NULL;
}

static int by_output(const void *a, const void *b)
{
    return strcmp(*((const Naming *)a)->output, *((const Naming *)b)->output);
}

/* Numbered names differ from each other, so one of any two that are equal can still move on. */
static bool part_namesakes(Naming *naming, const Inputs *inputs, const char *folder,
                           const char *extension, bool *found)
{
    Index count = inputs->input.count;
    qsort(naming, (size_t)count, sizeof *naming, by_output);
    *found = false;
    for (Index first = 0, end = 1; first < count; first = end++) {
        while (end < count && by_output(&naming[first], &naming[end]) == 0)
            end++;
        for (Index i = first; end > first + 1 && i < end; i++) {
            *found = true;
            naming[i].form += naming[i].form < FORM_NUMBERED;
            if (!rename_output(naming[i], inputs, folder, extension))
                return false;
        }
    }
    return true;
}

bool name_outputs(Inputs *inputs, Product product, const char *folder, const char *extension)
{
    Naming *naming;
    bool ok = NEW(naming, inputs->input.count);
    for (Index i = 0; ok && i < inputs->input.count; i++) {
        naming[i] =
            (Naming){&inputs->input.item[i], &inputs->input.item[i].output[product], FORM_STEM};
        ok = rename_output(naming[i], inputs, folder, extension);
    }
    for (bool found = true; ok && found;)
        ok = part_namesakes(naming, inputs, folder, extension, &found);
    free(naming);
    return ok;
}
