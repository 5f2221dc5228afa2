#include "base/sparse.h"

enum { SHORT_ROW = 32 }; /* which insertion sorts several times as fast as qsort() */

static int by_column(const void *a, const void *b)
{
    const MatrixEntry *x = a;
    const MatrixEntry *y = b;
    return x->column != y->column ? index_order(x->column, y->column)
                                  : (x->value > y->value) - (x->value < y->value);
}

static void sort_row(MatrixEntry *entry, Index count)
{
    if (count > SHORT_ROW) {
        qsort(entry, (size_t)count, sizeof *entry, by_column);
        return;
    }
    for (Index i = 1; i < count; i++) {
        MatrixEntry moving = entry[i];
        Index hole = i;
        for (; hole > 0 && by_column(&moving, &entry[hole - 1]) < 0; hole--)
            entry[hole] = entry[hole - 1];
        entry[hole] = moving;
    }
}

void sparse_close_row(Sparse *matrix, Index row)
{
    MatrixEntry *entry = matrix->entry.item;
    Index end = matrix->entry.count;
    Index first = end;
    while (first > 0 && entry[first - 1].row == row)
        first--;
    if (first == end)
        return;
    sort_row(entry + first, end - first);
    Index last = first;
    for (Index i = first + 1; i < end; i++) {
        if (entry[i].column == entry[last].column)
            entry[last].value += entry[i].value;
        else
            entry[++last] = entry[i];
    }
    matrix->entry.count = last + 1;
}
