/* A priority queue: least key first, and of equal keys the least index. */
#ifndef BASE_HEAP_H
#define BASE_HEAP_H

#include "base/memory.h"

typedef struct {
    double key;
    Index index;
} HeapItem;

/* All zeros is empty. Its owner frees `item`. */
typedef LIST(HeapItem) Heap;

/* False if memory ran out. */
bool heap_push(Heap *heap, HeapItem item);

/* The heap must not be empty. */
HeapItem heap_pop(Heap *heap);

#endif
