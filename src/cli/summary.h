/* Saying how the main job went on one input. */
#ifndef CLI_SUMMARY_H
#define CLI_SUMMARY_H

#include "task.h"

/* Warnings, the error, and the line of JSON, as far as the options ask for them. */
void report_task(const Options *options, const Task *task);

/* A few lines on a task that went well. */
void print_summary(const Task *task);

#endif
