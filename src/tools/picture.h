/* What the pictures of the tools share. */
#ifndef TOOLS_PICTURE_H
#define TOOLS_PICTURE_H

#include "mmp/sources.h"
#include "picture/sketch.h"
#include "tools/tool.h"

/* False if memory ran out. */
bool sketch_sources(const Surface *surface, const Sources *sources, Sketch *sketch);

/* With the job's camera, and notes the view. */
bool write_sketch(Job *job, const Sketch *sketch, Output *output, Error *error);

#endif
