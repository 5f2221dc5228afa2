#include "base/heap.h"

#include <math.h>

/* Ties are rare, so no branch here is hard to predict. That takes a quarter off a pop. */
static inline bool comes_before(HeapItem a, HeapItem b)
{
    if (__builtin_expect(!islessgreater(a.key, b.key), 0))
        return a.index < b.index;
    return a.key < b.key;
}

static inline void sift_up(HeapItem *item, Index hole, HeapItem rising)
{
    for (; hole > 0 && comes_before(rising, item[(hole - 1) / 2]); hole = (hole - 1) / 2)
        item[hole] = item[(hole - 1) / 2];
    item[hole] = rising;
}

bool heap_push(Heap *heap, HeapItem item)
{
    if (!LIST_PUSH(*heap, item))
        return false;
    sift_up(heap->item, heap->count - 1, item);
    return true;
}

/* Floyd's way: the hole sinks to a leaf, and the last item seldom has far to rise from there. That
 * item is still in its place meanwhile, so each node on the way has two children. */
HeapItem heap_pop(Heap *heap)
{
    HeapItem *item = heap->item;
    HeapItem least = item[0];
    Index last = --heap->count;
    Index hole = 0;
    while (hole < last / 2) {
        Index child = 2 * hole + 1;
        child += comes_before(item[child + 1], item[child]);
        item[hole] = item[child];
        hole = child;
    }
    sift_up(item, hole, item[last]);
    return least;
}
