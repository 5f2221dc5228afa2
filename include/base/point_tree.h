/* A kd-tree of points, from which a search may take points out. */
#ifndef BASE_POINT_TREE_H
#define BASE_POINT_TREE_H

#include "base/memory.h"
#include "base/vec.h"

typedef struct {
    Vec3 position;
    Index number; /* the caller's; NONE once it is taken out */
} TreePoint;

typedef struct {
    Box box;
    Index left; /* points that are still in */
} TreeNode;

/* All zeros is empty. The caller fills `point`, and then builds. */
typedef struct {
    LIST(TreePoint) point;
    LIST(TreeNode) node; /* node k has the children 2k and 2k + 1, which halve its points */
} PointTree;

typedef enum {
    VISIT_KEEP,
    VISIT_TAKE,
    VISIT_STOP,
} Visit;

typedef struct {
    bool (*reaches)(const void *context, Box box);
    Visit (*visit)(void *context, TreePoint point);
    void *context;
} Search;

/* False if memory ran out. */
bool point_tree_build(PointTree *tree);

/* Visits the points of the leaves that the search reaches. True if a visit stopped it. */
bool point_tree_search(PointTree *tree, const Search *search);

void point_tree_free(PointTree *tree);

#endif
