/* A cursor over binary numbers of either byte order. */
#ifndef IO_BINARY_H
#define IO_BINARY_H

#include <string.h>

#include "base/error.h"
#include "base/index.h"
#include "base/vec.h"

typedef enum {
    INT8,
    UINT8,
    INT16,
    UINT16,
    INT32,
    UINT32,
    INT64,
    UINT64,
    FLOAT32,
    FLOAT64,
    SCALAR_KINDS,
} Scalar;

typedef struct {
    const char *at, *end;
    bool big_endian;
} Binary;

static inline int scalar_size(Scalar scalar)
{
    static const uint8_t size[SCALAR_KINDS] = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    return size[scalar];
}

static inline bool has_bytes(const Binary *binary, uint64_t count)
{
    return count <= (uint64_t)(binary->end - binary->at);
}

/* The caller has seen that the bytes are there. It reads a whole word, into a source's padding. */
static inline double take_scalar(Binary *binary, Scalar scalar)
{
    uint64_t bits;
    memcpy(&bits, binary->at, sizeof bits);
    binary->at += scalar_size(scalar);
    if (binary->big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__))
        bits = __builtin_bswap64(bits);
    int spare = 64 - 8 * scalar_size(scalar);
    uint64_t leading = binary->big_endian ? bits : bits << spare;
    union {
        uint64_t bits;
        double value;
    } wide = {leading};
    union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)(leading >> 32)};
    if (scalar >= FLOAT32)
        return scalar == FLOAT32 ? (double)narrow.value : wide.value;
    return scalar % 2 == 0 ? (double)((int64_t)leading >> spare) : (double)(leading >> spare);
}

static inline Vec3 take_position(Binary *binary)
{
    double x = take_scalar(binary, FLOAT32);
    double y = take_scalar(binary, FLOAT32);
    return (Vec3){x, y, take_scalar(binary, FLOAT32)};
}

/* Fails if a coordinate is not finite or is past the limit. `thing` and `number` say whose it is.
 */
bool check_position(Vec3 position, const char *thing, Index number, Error *error);

/* Fails unless a value is the number of a vertex. */
bool check_vertex(double value, Index vertex_count, Index face, Error *error);

#endif
