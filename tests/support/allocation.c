#include "allocation.h"

#include <stdlib.h>

#include "base/parallel.h"

static long doomed = -1;
static long made;
static size_t bytes;

void fail_allocation(long after)
{
    doomed = after;
    made = 0;
    bytes = 0;
}

long allocation_count(void)
{
    return made;
}

size_t allocated_bytes(void)
{
    return bytes;
}

static bool grants(size_t size)
{
    SHARED_ADD(bytes, size);
    return SHARED_ADD(made, 1) != doomed;
}

void *test_malloc(size_t size)
{
    return grants(size) ? malloc(size) : NULL;
}

void *test_calloc(size_t count, size_t size)
{
    return grants(count * size) ? calloc(count, size) : NULL;
}

void *test_realloc(void *block, size_t size)
{
    return grants(size) ? realloc(block, size) : NULL;
}
