/* Arrays of doubles, as text or as NumPy's .npy. */
#include "io/write.h"
#include "npy.h"
#include "put.h"
#include "rows.h"

static char *print_cells(const void *context, Block block, void *scratch, char *out)
{
    (void)scratch;
    const Array *array = context;
    Index width = index_max(array->columns, 1);
    for (Index i = block.begin; i < block.end; i++)
        out = put_real(out, array->value[i], (i + 1) % width == 0 ? '\n' : '\t');
    return out;
}

static char *pack_cells(const void *context, Block block, void *scratch, char *out)
{
    (void)scratch;
    const Array *array = context;
    for (Index i = block.begin; i < block.end; i++)
        out = put_float64(out, array->value[i]);
    return out;
}

bool write_array(const Array *array, FileType type, int threads, Output *output, Error *error)
{
    Rows cells = {type == FILE_NPY ? pack_cells : print_cells, array,
                  array->rows * index_max(array->columns, 1), REAL_SIZE, 0};
    char header[NPY_HEADER_SIZE];
    put_npy_header(header, "<f8", array->rows, array->columns);
    return (type != FILE_NPY || output_write(output, header, sizeof header, error)) &&
           write_rows(&cells, threads, output, error);
}
