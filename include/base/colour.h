#ifndef BASE_COLOUR_H
#define BASE_COLOUR_H

#include <stdint.h>

/* In sRGB, as files store it. */
typedef struct {
    uint8_t red, green, blue;
} Colour;

#endif
