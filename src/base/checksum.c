#include "base/checksum.h"

#define POLYNOMIAL 0xEDB88320u /* with its lowest power in the highest bit */

void crc_table_fill(CrcTable *table)
{
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t rest = byte;
        for (int k = 0; k < 8; k++) {
            for (int bit = 0; bit < 8; bit++)
                rest = rest >> 1 ^ (rest & 1 ? POLYNOMIAL : 0);
            table->row[k][byte] = rest;
        }
    }
}

/* Eight bytes a step, whose look-ups do not wait for each other. */
uint32_t crc_extend(const CrcTable *table, uint32_t crc, const void *bytes, size_t size)
{
    const uint8_t *byte = bytes;
    uint32_t rest = ~crc;
    for (; size >= 8; size -= 8, byte += 8) {
        uint32_t sum = 0;
        for (int k = 0; k < 4; k++)
            sum ^= table->row[7 - k][byte[k] ^ (rest >> 8 * k & 0xFF)] ^
                   table->row[3 - k][byte[4 + k]];
        rest = sum;
    }
    for (; size > 0; size--, byte++)
        rest = rest >> 8 ^ table->row[0][*byte ^ (rest & 0xFF)];
    return ~rest;
}
