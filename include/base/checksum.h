/* The CRC-32 of ZIP and PNG files. */
#ifndef BASE_CHECKSUM_H
#define BASE_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

/* Row k holds what a byte adds to the remainder when k more bytes follow it. */
typedef struct {
    uint32_t row[8][256];
} CrcTable;

void crc_table_fill(CrcTable *table);

/* The checksum of the bytes that gave `crc`, followed by these. That of no bytes is 0. */
uint32_t crc_extend(const CrcTable *table, uint32_t crc, const void *bytes, size_t size);

#endif
