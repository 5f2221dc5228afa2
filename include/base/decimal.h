/* Numbers to and from text: exact, independent of the locale, and several times as fast as libc.
 *
 * These work on whole words, so they look or write a little past the number itself. */
#ifndef BASE_DECIMAL_H
#define BASE_DECIMAL_H

#include <stdbool.h>
#include <stdint.h>

enum {
    DECIMAL_PADDING = 16, /* readable bytes that must follow the end of a number being parsed */
    DECIMAL_ROOM = 48,    /* writable bytes that a number being printed needs */
};

/* Parses [sign] digits [point digits] [e [sign] digits] to the nearest double, which is infinite
 * on overflow. `point` is '.' or ','. Returns the end of the number, or NULL if there is none. */
const char *parse_double(const char *text, char point, double *value);

/* Parses [sign] digits. Magnitudes of 10^18 and above come out as 10^18. */
const char *parse_integer(const char *text, int64_t *value);

/* Prints the shortest decimal that reads back to the same finite double. Returns its end. */
char *print_double(char *out, double value);

/* The same text, sooner for a number of at most eight decimals, as most files have. */
char *print_coordinate(char *out, double value);

char *print_integer(char *out, int32_t value);

static inline bool is_digit(char c)
{
    return (unsigned char)(c - '0') < 10;
}

#endif
