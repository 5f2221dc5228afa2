#include "options.h"

#include <string.h>
#include <unistd.h>

#include "base/parallel.h"

enum { PICTURE_WIDTH = 1200, PICTURE_HEIGHT = 900 };

typedef struct {
    char **next, **end;
    uint64_t given; /* a bit for each option of the table */
    bool has_command, only_files;
} Arguments;

static bool is_named(const Option *option, const char *name, size_t length)
{
    return strlen(option->name) == length && strncmp(option->name, name, length) == 0;
}

static bool fail_unknown(const char *argument, Error *error)
{
    const char *name = argument + strspn(argument, "-");
    Guess guess = {.word = name, .length = strcspn(name, "=")};
    for (int i = 0; i < OPTION_COUNT; i++)
        guess_from(&guess, OPTIONS[i].name);
    if (!guess.best)
        return FAIL(error, STATUS_USAGE, "unknown option '%s'", argument);
    return FAIL(error, STATUS_USAGE, "unknown option '%s'; did you mean '--%s'?", argument,
                guess.best);
}

/* Sets `value` if the argument has one after '='. */
static const Option *find_option(const char *argument, const char **value)
{
    size_t length = strcspn(argument, "=");
    *value = argument[length] ? argument + length + 1 : NULL;
    for (const Option *option = OPTIONS; option < OPTIONS + OPTION_COUNT; option++)
        if (argument[1] == '-' ? is_named(option, argument + 2, length - 2)
                               : length == 2 && argument[1] == option->letter)
            return option;
    return NULL;
}

/* A number after an option whose value needs '=', with no file of that name. */
static bool is_stray_number(const char *word)
{
    return strpbrk(word, "0123456789") && !word[strspn(word, "0123456789.e-")] &&
           access(word, F_OK) != 0;
}

static bool take_option(const char *argument, Arguments *arguments, Options *options, Error *error)
{
    const char *value;
    const Option *option = find_option(argument, &value);
    if (!option)
        return fail_unknown(argument, error);
    arguments->given |= UINT64_C(1) << (option - OPTIONS);
    if (!option->value) {
        *(bool *)((char *)options + option->offset) = true;
        return !value || FAIL(error, STATUS_USAGE, "--%s takes no value", option->name);
    }
    if (!value && option->value[0] != '[') {
        if (arguments->next == arguments->end || strncmp(*arguments->next, "--", 2) == 0)
            return FAIL(error, STATUS_USAGE, "%s needs a value", argument);
        value = *arguments->next++;
    }
    if (!value && arguments->next < arguments->end && is_stray_number(*arguments->next))
        return FAIL(error, STATUS_USAGE, "did you mean '%s=%s'?", argument, *arguments->next);
    return option->set(option, value, options, error);
}

/* The first word is a command, a file, or a mistyped command if there is no such file. */
static bool take_word(const char *word, Arguments *arguments, Options *options, Error *error)
{
    if (!arguments->has_command && !arguments->only_files) {
        arguments->has_command = true;
        Guess guess = {.word = word, .length = strlen(word)};
        for (Command command = COMMAND_MAIN + 1; command < COMMAND_KINDS; command++) {
            if (strcmp(word, COMMAND_NAMES[command]) == 0) {
                options->command = command;
                return true;
            }
            guess_from(&guess, COMMAND_NAMES[command]);
        }
        if (guess.best && !strpbrk(word, "./") && access(word, F_OK) != 0)
            return FAIL(error, STATUS_USAGE, "there is no command or file '%s'; did you mean '%s'?",
                        word, guess.best);
    }
    return LIST_PUSH(options->files, word) || out_of_memory(error);
}

static bool check_given(const Arguments *arguments, Command command, Error *error)
{
    for (int i = 0; i < OPTION_COUNT; i++)
        if (arguments->given >> i & 1 && !takes_option(command, &OPTIONS[i]))
            return FAIL(error, STATUS_USAGE, "--%s is not an option of 'idt %s'", OPTIONS[i].name,
                        command == COMMAND_MAIN ? "MESH" : COMMAND_NAMES[command]);
    return true;
}

bool parse_options(int count, char **words, Options *options, Error *error)
{
    *options = (Options){
        .settings = {.threads = available_cores(), .camera = {PICTURE_WIDTH, PICTURE_HEIGHT}}};
    Arguments arguments = {.next = words, .end = words + count};
    while (arguments.next < arguments.end) {
        const char *word = *arguments.next++;
        bool is_option = !arguments.only_files && word[0] == '-' && word[1] != 0;
        if (is_option && strcmp(word, "--") == 0)
            arguments.only_files = true;
        else if (!(is_option ? take_option : take_word)(word, &arguments, options, error))
            return false;
    }
    return check_given(&arguments, options->command, error);
}
