/* Reading the value of each kind of option. */
#ifndef CLI_SETTERS_H
#define CLI_SETTERS_H

#include "options.h"

Setter set_path, set_format, set_mass_type, set_method, set_repair, set_boundary, set_min_angle,
    set_budget, set_weld, set_threads, set_shard, set_size, set_view, set_vertex_list,
    set_distance_method, set_distance, set_positive, set_levels, set_samples, set_iterations,
    set_seed, set_metric, set_share, set_feature_angle, set_mode, set_threshold, set_morph_time;

#endif
