/* The sites that a tool is asked for, on its mesh. */
#ifndef TOOLS_SITES_H
#define TOOLS_SITES_H

#include "mmp/sources.h"
#include "tools/tool.h"

/* The end of a vertex's number at the start of a text, or NULL if there is none. */
const char *read_vertex_number(const char *text, Index *vertex);

/* Whether a text is such numbers, with commas between. */
bool is_vertex_list(const char *text);

/* From the request's list or its file. The caller frees the sites, whatever the outcome. */
bool gather_sites(Job *job, const Request *request, GivenSites *given, Error *error);

/* Says that an error in an input is one in this file, which may be NULL. False. */
bool blame_file(const char *path, Error *error);

/* Builds the atlas, and puts the sites on it. The caller frees both, whatever the outcome. */
bool place_sites(Job *job, const Request *request, const GivenSites *given, Atlas *atlas,
                 Sources *sources, Error *error);

#endif
