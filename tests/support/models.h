/* Meshes for tests, made from formulas. A model is a soup of triangles. */
#ifndef SUPPORT_MODELS_H
#define SUPPORT_MODELS_H

#include "harness.h"
#include "mesh/soup.h"

typedef Soup Model;

Index add_point(Model *model, Vec3 point);
void add_triangle(Model *model, Index a, Index b, Index c);

/* Vertex i + columns * j is at (i + shear * j, j, 0), moved by up to `jitter` unless on the rim. */
Model sheet(Index columns, Index rows, double shear, double jitter, uint64_t seed);

/* Radii 1 and `thickness`, with each vertex moved by up to `jitter`. */
Model torus(Index rings, Index sides, double thickness, double jitter, uint64_t seed);

/* An open prism of radius 1 and height 1 a ring, whose diagonals go `twist` sides further round
 * each time. Its faces are bent unless `twist` is 0. */
Model tube(Index sides, Index rings, Index twist);

/* A convex polygon on an ellipse, cut into a fan from one corner. */
Model fan(Index sides, double width);

Model tetrahedron(Vec3 a, Vec3 b, Vec3 c, Vec3 d);
Model box(Vec3 size);

/* A unit sphere: a box whose faces are cut in four so many times, and pushed out. */
Model sphere(int levels);

/* A random tetrahedron or box with a few bumps, stretched by up to `stretch`: spikes and wedges. */
Model shard(uint64_t seed, double stretch);

/* Splits a face at the point with these weights of its second and third corner. */
void poke(Model *model, Index face, double u, double v);

/* A sheet or a torus with random fins, needles, caps, duplicates and collapsed faces. */
Model damaged_model(uint64_t trial, Index most_blows);

/* Turns the model about an odd axis, scales it, and moves it. */
void move_model(Model *model, double angle, double scale, Vec3 offset);

/* Shuffles vertices, faces and first corners. Returns each vertex's new number, for free(). */
Index *shuffle_model(Model *model, uint64_t seed);

/* As OBJ, for free(). */
char *model_text(const Model *model);

#endif
