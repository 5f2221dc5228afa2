/* The test program's build of src/base/memory.c takes its memory from here. */
#ifndef SUPPORT_ALLOCATION_H
#define SUPPORT_ALLOCATION_H

#include <stddef.h>

/* Makes one allocation fail: the next for 0, none for a negative number. */
void fail_allocation(long after);

/* The allocations and their bytes since the last fail_allocation(). */
long allocation_count(void);
size_t allocated_bytes(void);

void *test_malloc(size_t size);
void *test_calloc(size_t count, size_t size);
void *test_realloc(void *block, size_t size);

#endif
