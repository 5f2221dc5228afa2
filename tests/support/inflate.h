/* A decoder that shares no code with the program's encoder, and fails the test on any fault. */
#ifndef SUPPORT_INFLATE_H
#define SUPPORT_INFLATE_H

#include "harness.h"

typedef LIST(uint8_t) ByteList;

/* Of a whole zlib stream whose blocks have codes of their own. The caller frees `item`. */
ByteList inflate(const uint8_t *stream, Index size);

#endif
