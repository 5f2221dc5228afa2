/* The target of libFuzzer: any bytes give a result that passes its check, or a refusal. */
#include <stdio.h>

#include "pipeline.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* The size picks the options, so that every byte is left to the readers. */
static Settings settings_for(size_t size)
{
    return (Settings){.method = size % 4 == 3 ? METHOD_FLIP : METHOD_VORONOI,
                      .repair = size % 5 < REPAIR_KINDS ? (Repair)(size % 5) : REPAIR_UNIFORM,
                      .surface = {.weld = size % 7 < 2, .weld_tolerance = 0.1 * (double)(size % 7)},
                      .threads = 1};
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Source source;
    if (!source_from_bytes(bytes, size, &source))
        abort();
    Job job = {.settings = settings_for(size)};
    Drafts drafts = NO_DRAFTS;
    Output output;
    Error error;
    bool ok = job_load_source(&job, &source, &error) && job_compute(&job, &error) &&
              output_open("/dev/null", &drafts, &output, &error) &&
              job_write(&job, &output, &error);
    if (!ok && error.status != STATUS_INPUT) {
        fprintf(stderr, "exit code %d: %s\n", error.status, error.message);
        abort();
    }
    job_free(&job);
    return 0;
}
