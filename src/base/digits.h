/* What parsing and printing share: powers of ten, wide products, and eight characters as a word. */
#ifndef BASE_DIGITS_H
#define BASE_DIGITS_H

#include <stdint.h>
#include <string.h>

typedef struct {
    uint64_t high, low;
} Wide;

enum { MIN_POWER = -292, MAX_POWER = 324 };

/* The leading 128 bits of 10^k, rounded down, at k - MIN_POWER. */
extern const Wide POWERS_OF_TEN[MAX_POWER - MIN_POWER + 1];

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023 };

#define ZERO_CHARACTERS UINT64_C(0x3030303030303030)

/* floor(log2(10^k)), for every k of the table. */
static inline int log2_of_power_of_ten(int k)
{
    return (k * 1741647) >> 19;
}

static inline Wide wide_product(uint64_t a, uint64_t b)
{
#ifdef __SIZEOF_INT128__
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    return (Wide){(uint64_t)(product >> 64), (uint64_t)product};
#else
    uint64_t low = (a & UINT32_MAX) * (b & UINT32_MAX);
    uint64_t middle = (a >> 32) * (b & UINT32_MAX) + (low >> 32);
    uint64_t other = (a & UINT32_MAX) * (b >> 32) + (middle & UINT32_MAX);
    return (Wide){(a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32), a * b};
#endif
}

/* The leading 128 bits of a 192-bit product. */
static inline Wide leading_product(Wide a, uint64_t b)
{
    Wide product = wide_product(a.high, b);
    uint64_t carried = wide_product(a.low, b).high;
    product.low += carried;
    product.high += product.low < carried;
    return product;
}

/* In a word of characters, the first is the lowest byte. */
static inline uint64_t in_text_order(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(word);
#else
    return word;
#endif
}

static inline uint64_t load_characters(const char *text)
{
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return in_text_order(word);
}

static inline void store_characters(char *text, uint64_t word)
{
    word = in_text_order(word);
    memcpy(text, &word, sizeof word);
}

#endif
