#include "base/heap.h"

static inline bool comes_before(HeapItem a, HeapItem b)
{
    return a.key < b.key || (a.key == b.key && a.index < b.index);
}

bool heap_push(Heap *heap, HeapItem item)
{
    if (!LIST_PUSH(*heap, item))
        return false;
    Index hole = heap->count - 1;
    for (; hole > 0 && comes_before(item, heap->item[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap->item[hole] = heap->item[(hole - 1) / 2];
    heap->item[hole] = item;
    return true;
}

HeapItem heap_pop(Heap *heap)
{
    HeapItem *item = heap->item;
    HeapItem least = item[0];
    HeapItem last = item[--heap->count];
    Index hole = 0;
    while (hole < heap->count / 2) {
        Index child = 2 * hole + 1;
        child += child + 1 < heap->count && comes_before(item[child + 1], item[child]);
        if (!comes_before(item[child], last))
            break;
        item[hole] = item[child];
        hole = child;
    }
    item[hole] = last;
    return least;
}
