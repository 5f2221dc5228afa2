#include "put.h"

char *print_positions(const void *context, Block block, void *scratch, char *out)
{
    (void)scratch;
    const Vec3 *position = context;
    for (Index v = block.begin; v < block.end; v++)
        out = put_position(out, position[v]);
    return out;
}
