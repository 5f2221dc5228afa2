#include "options.h"

#include <string.h>
#include <unistd.h>

#include "base/parallel.h"
#include "setters.h"

enum { PICTURE_WIDTH = 1200, PICTURE_HEIGHT = 900 };

typedef struct {
    char **next, **end;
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

/* The command's own row, or else any of that name. Sets `value` if there is one after '='. */
static const Option *find_option(const char *argument, Command command, const char **value)
{
    size_t length = strcspn(argument, "=");
    *value = argument[length] ? argument + length + 1 : NULL;
    const Option *found = NULL;
    for (const Option *option = OPTIONS; option < OPTIONS + OPTION_COUNT; option++)
        if ((argument[1] == '-' ? is_named(option, argument + 2, length - 2)
                                : length == 2 && argument[1] == option->letter) &&
            (!found || takes_option(command, option)))
            found = option;
    return found;
}

static bool needs_value(const Option *option)
{
    return option->value && option->value[0] != '[';
}

static bool needs_file_too(const Option *option)
{
    return option->value && strchr(option->value, ' ');
}

static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] != 0;
}

/* Options may come before the command that gives them their meaning. */
static Command find_command(int count, char **words)
{
    int i = 0;
    for (; i < count && is_option(words[i]) && strcmp(words[i], "--") != 0; i++) {
        const char *value;
        const Option *option = find_option(words[i], COMMAND_MAIN, &value);
        i += option ? (needs_value(option) && !value) + needs_file_too(option) : 0;
    }
    for (Command command = COMMAND_MAIN + 1; i < count && command < COMMAND_KINDS; command++)
        if (strcmp(words[i], COMMANDS[command].name) == 0)
            return command;
    return COMMAND_MAIN;
}

/* A number after an option whose value needs '=', with no file of that name. */
static bool is_stray_number(const char *word)
{
    return strpbrk(word, "0123456789") && !word[strspn(word, "0123456789.e-")] &&
           access(word, F_OK) != 0;
}

static bool has_value(const Arguments *arguments)
{
    return arguments->next < arguments->end && strncmp(*arguments->next, "--", 2) != 0;
}

static bool take_file(const Option *option, Arguments *arguments, Options *options, Error *error)
{
    if (!has_value(arguments) || is_option(*arguments->next))
        return FAIL(error, STATUS_USAGE, "--%s needs two values: %s", option->name, option->value);
    return set_path(option, *arguments->next++, options, error);
}

static bool take_option(const char *argument, Arguments *arguments, Options *options, Error *error)
{
    const char *value;
    const Option *option = find_option(argument, options->command, &value);
    if (!option)
        return fail_unknown(argument, error);
    if (!takes_option(options->command, option))
        return FAIL(error, STATUS_USAGE, "--%s is not an option of 'idt %s'", option->name,
                    options->command == COMMAND_MAIN ? "MESH" : COMMANDS[options->command].name);
    if (!option->value) {
        *(bool *)((char *)options + option->offset) = true;
        return !value || FAIL(error, STATUS_USAGE, "--%s takes no value", option->name);
    }
    if (!value && needs_value(option)) {
        if (!has_value(arguments))
            return FAIL(error, STATUS_USAGE, "%s needs a value", argument);
        value = *arguments->next++;
    }
    if (!value && arguments->next < arguments->end && is_stray_number(*arguments->next))
        return FAIL(error, STATUS_USAGE, "did you mean '%s=%s'?", argument, *arguments->next);
    return option->set(option, value, options, error) &&
           (!needs_file_too(option) || take_file(option, arguments, options, error));
}

/* The first word is a command, a file, or a mistyped command if there is no such file. */
static bool take_word(const char *word, Arguments *arguments, Options *options, Error *error)
{
    if (!arguments->has_command && !arguments->only_files) {
        arguments->has_command = true;
        if (options->command != COMMAND_MAIN)
            return true;
        Guess guess = {.word = word, .length = strlen(word)};
        for (Command command = COMMAND_MAIN + 1; command < COMMAND_KINDS; command++)
            guess_from(&guess, COMMANDS[command].name);
        if (guess.best && !strpbrk(word, "./") && access(word, F_OK) != 0)
            return FAIL(error, STATUS_USAGE, "there is no command or file '%s'; did you mean '%s'?",
                        word, guess.best);
    }
    return LIST_PUSH(options->files, word) || out_of_memory(error);
}

bool parse_options(int count, char **words, Options *options, Error *error)
{
    *options = (Options){
        .command = find_command(count, words),
        .settings = {.threads = available_cores(), .camera = {PICTURE_WIDTH, PICTURE_HEIGHT}},
        .request = {.radius = INFINITY}};
    Arguments arguments = {.next = words, .end = words + count};
    while (arguments.next < arguments.end) {
        const char *word = *arguments.next++;
        bool has_dash = !arguments.only_files && is_option(word);
        if (has_dash && strcmp(word, "--") == 0)
            arguments.only_files = true;
        else if (!(has_dash ? take_option : take_word)(word, &arguments, options, error))
            return false;
    }
    const CommandTraits *traits = &COMMANDS[options->command];
    return options->help || options->version || !traits->complete ||
           traits->complete(options, error);
}
