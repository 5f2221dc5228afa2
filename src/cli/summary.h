/* Saying how a tool's work went on one input. */
#ifndef CLI_SUMMARY_H
#define CLI_SUMMARY_H

#include "task.h"

/* Warnings, the error, and the line of JSON, as far as the options ask for them. */
void report_task(const Options *options, const Task *task);

/* For a task that went well: its answer if it has one, and unless it is to be quiet, a few lines.
 */
void print_outcome(const Options *options, const Task *task);

#endif
