#include "tools/tool.h"

const char *const PRODUCT_NAMES[PRODUCT_KINDS] = {
    "output",  "laplacian", "mass",   "interpolation", "edges",
    "voronoi", "overlay",   "matrix", "contours",      "picture"};

bool can_fill_order(const Tool *tool, const Job *job, const Order *order, Error *error)
{
    for (Product product = 0; product < PRODUCT_KINDS; product++)
        if (order->output[product] && tool->product[product].needs_positions &&
            !job->input.embedded)
            return FAIL(error, STATUS_INPUT,
                        "--%s needs a surface in space, and this one has only lengths; give the "
                        "mesh that it was made from",
                        PRODUCT_NAMES[product]);
    return true;
}
